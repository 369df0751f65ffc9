import { nodeProcess } from "./node.js";

type Task = (thrown: object) => void;

const tasks = new Set<Task>();

/** Gives `task` any exception that is about to end the process, before it is printed. */
export function beforeCrash(task: Task): void {
  const process = nodeProcess()!;
  // A monitor changes nothing about how the process ends.
  if (!tasks.size) {
    process.on("uncaughtExceptionMonitor", (thrown) => {
      // With a handler there is no crash, and the program gets the exception as it is.
      if (!process.listenerCount("uncaughtException")) for (const each of tasks) each(thrown);
    });
  }
  tasks.add(task);
}
