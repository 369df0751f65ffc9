import { hide } from "../base/values.js";

type Task = () => void;

// On the process, so that all realms in it share one listener.
const TASKS = Symbol.for("nonfatal.exit.1");

interface Process {
  on?(event: "exit", listener: Task): void;
  [TASKS]?: Set<Task>;
}

let tasks: Set<Task> | undefined;

function listen(): Set<Task> {
  const { process = {} } = globalThis as { process?: Process };
  if (process[TASKS]) return process[TASKS];
  const all = new Set<Task>();
  if (Object.isExtensible(process)) hide(process, TASKS, all);
  // A set's loop also runs the tasks that are added meanwhile.
  process.on?.("exit", () => all.forEach((task) => task()));
  return all;
}

/** What to do when the process exits, if the host has such a thing. The first task adds a listener. */
export const atExit = {
  add: (task: Task): void => void (tasks ??= listen()).add(task),
  delete: (task: Task): void => void tasks?.delete(task),
};
