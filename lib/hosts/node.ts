// Node is the measure for the others, and Bun and Deno take on its `process` and its symbols.

/** As much of `process` as the library uses. */
export interface Process {
  versions?: { node?: string };
  env?: { NODE_ENV?: string };
  on(event: "uncaughtExceptionMonitor", listener: (thrown: object) => void): void;
  listenerCount(event: "uncaughtException"): number;
}

export const nodeProcess = () => (globalThis as { process?: Process }).process;

/** Whether it is Node, or a runtime that passes for it. */
export const isNode = (): boolean => !!nodeProcess()?.versions?.node;
