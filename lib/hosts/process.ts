// Bun and Deno take on Node's `process`, and some sandboxes have a part of it.

/** As much of `process` as the library uses. */
export interface Process {
  /** Only Electron has this. */
  type?: string;
  versions?: { node?: string };
  env?: { NODE_ENV?: string };
  abort?: { disabled?: boolean };
  on(event: "uncaughtExceptionMonitor", listener: (thrown: unknown) => void): void;
  /** The last step of `exit`, which a crash does not take. */
  reallyExit?(code?: number): void;
  listenerCount(event: "uncaughtException" | "uncaughtExceptionMonitor"): number;
  hasUncaughtExceptionCaptureCallback?(): boolean;
  getBuiltinModule?(name: "util"): { inspect(value: unknown, options: object): string };
}

export const currentProcess = () => (globalThis as { process?: Process }).process;

/** Whether it is Node, or a runtime that passes for it. */
export const isNode = (): boolean => !!currentProcess()?.versions?.node;
