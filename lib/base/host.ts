export interface Host {
  process?: {
    versions?: { node?: string };
    env?: { NODE_ENV?: string };
    on(event: "uncaughtExceptionMonitor", listener: (thrown: object) => void): void;
    listenerCount(event: "uncaughtException"): number;
  };
  Bun?: { version: string; inspect(value: unknown, options: object): string };
  navigator?: { userAgent?: string };
}

/** Whether it is Node, or a runtime that passes for it, as Bun and Deno do. */
export const isNode = (): boolean => !!(globalThis as Host).process?.versions?.node;

export const isBun = (): boolean => "Bun" in globalThis;

/** Whether it is a Bun before 1.5, which has faults in how it prints errors. */
export const isOldBun = (): boolean => /^1\.[0-4]\./.test(`${(globalThis as Host).Bun?.version}`);

/** Whether it is a page or a worker in a browser. A test runner's stand-in for one runs on Node. */
export const isBrowser = (): boolean =>
  !isNode() && /^Mozilla/.test(`${(globalThis as Host).navigator?.userAgent}`);

/** Whether it is `bun test`, which sets this variable unless the user has. */
export const isBunTest = (): boolean =>
  isBun() && (globalThis as Host).process?.env?.NODE_ENV === "test";
