import { brandKey } from "../base/brand.js";
import { crash } from "../base/realm.js";
import { guarded, hide, isObject } from "../base/values.js";
import { currentProcess, type Process } from "./process.js";

type Task = (thrown: object) => void;

// On the process and by name, so that all loaded copies share one listener and no task is done twice.
const TASKS = Symbol.for("nonfatal.crash.1");

/** Gives `task` any exception that is about to end the process, before that is printed. */
export function beforeCrash(name: string, task: Task): void {
  // A worker's crash is its parent's to print, and that may ignore it.
  const isWorker = currentProcess()?.abort?.disabled;
  if (!isWorker) beforeThreadCrash(name, task);
}

/** The same for an exception that ends the process or a worker. */
export function beforeThreadCrash(name: string, task: Task): void {
  guarded(() => {
    const process: Process & { [TASKS]?: Map<string, Task> } = currentProcess()!;
    const tasks = process[TASKS] ?? listen(process);
    if (!tasks.has(name)) tasks.set(name, task);
  });
}

function listen(process: Process): Map<string, Task> {
  const tasks = new Map<string, Task>();
  // A monitor changes nothing about how the process ends, unless it throws.
  hide(process, TASKS, tasks).on("uncaughtExceptionMonitor", (thrown) => {
    if (!isObject(thrown) || isHandled(process)) return;
    for (const task of tasks.values()) guarded(() => task(thrown));
  });
  return tasks;
}

/** With a handler there is no crash, and the program gets the exception as it is. */
const isHandled = (process: Process) =>
  process.listenerCount("uncaughtException") || process.hasUncaughtExceptionCaptureCallback?.();

const FAILURE = brandKey("UnhandledErrorsError");

/** Whether `value` is an `UnhandledErrorsError`, from any loaded copy. */
export const isFailure = (value: unknown): value is AggregateError =>
  isObject(value) && FAILURE in value;

/** Whether `value` is that or an `ErrorListError`, whose message shows its errors. */
export const isOwnAggregate = (value: object): value is AggregateError =>
  FAILURE in value || brandKey("ErrorListError") in value;

/** Settles the debt of a failure that a disposal threw, and makes its `errors` plain data. */
export function readErrors(thrown: unknown): void {
  if (isFailure(thrown)) void thrown.errors;
}

/** Runs `look`, in which a read of a failure's `errors` settles nothing. */
export function rehearse<T>(look: () => T): T {
  crash.isRehearsal = true;
  try {
    return look();
  } finally {
    crash.isRehearsal = false;
  }
}
