import type { Host } from "./host.js";

type Task = (thrown: object) => void;

const tasks = new Set<Task>();

/** Gives `task` any exception that is about to end the process, before Bun prints it. */
export function beforeCrashOnBun(task: Task): void {
  const process = (globalThis as Host).process!;
  // A monitor changes nothing about how the process ends.
  if (!tasks.size) {
    process.on("uncaughtExceptionMonitor", (thrown) => {
      // With a handler there is no crash, and the program gets the exception as it is.
      if (!process.listenerCount("uncaughtException")) for (const each of tasks) each(thrown);
    });
  }
  tasks.add(task);
}
