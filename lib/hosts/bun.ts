// Bun prints an error's frames and enumerable properties, and not the text of its stack. So the note is
// repeated in a property. Deep equality sees that too, so it is added only when `stack` is read, as Bun
// does just before it prints.
//
// For an exception that leaves a timer or a synchronous test, it runs no accessor, and finds the frames
// only in a plain `stack`. A plain one neither follows the message nor shows that it was read, so it is
// plain as briefly as can be: from a crash on, and under `bun test` until the next microtask.
//
// Of an aggregate, its console prints only the members, and not the errors of a group among them. Those
// are added below its usual text. The rest is left to Bun, since it prints more of an entry's data when
// it is given that entry alone. A crash prints only the members too, and a list with all its internals. So
// it is handed other members: an `Error` with the aggregate's message and frames, and the errors themselves.

import { throws } from "../base/realm.js";
import { define, hasRealCause, isObject, tagOf } from "../base/values.js";
import { beforeCrash, beforeThreadCrash, isOwnAggregate, rehearse } from "./crash.js";
import type { Host, Printer } from "./host.js";
import { INSPECT } from "./inspect.js";
import { currentProcess } from "./process.js";

interface Bun {
  version: string;
  isMainThread?: boolean;
  inspect(value: unknown, options: object): string;
}

export const bunGlobal = () => (globalThis as { Bun?: Bun }).Bun;

export const bun: Host = {
  isPresent: () => !!bunGlobal(),
  skipsMessageGetter: true,
  fixesHeadingOnRead: true,
  noteAdded,
  noteRead: repeatNote,
  exceptionCaught: endPlainStack,
  aggregateMade: watchAggregates,
  adaptAggregate: showGroups,
};

const NOTE = Symbol.for("nonfatal.note");

/** Brings the property up to date with the note. */
function repeatNote(error: object): void {
  const note = throws.notes.get(error);
  if (note) Reflect.set(error, NOTE, note.trim());
  else Reflect.deleteProperty(error, NOTE);
}

function noteAdded(error: object, stack: string): void {
  // Bun does not read the stack of a `DOMException` before it prints one.
  if (tagOf(error) !== "Error") repeatNote(error);
  // A worker needs this too, or its parent may get no stack.
  beforeThreadCrash("plain stack", makeStackPlain);
  // `bun test` sets this variable unless the user has.
  const isTest = currentProcess()?.env?.NODE_ENV === "test";
  if (isTest && Object.isExtensible(error)) startPlainStack(error, stack);
}

function makeStackPlain(thrown: object): void {
  if (!throws.notes.has(thrown)) return;
  Reflect.defineProperty(thrown, "stack", { value: (thrown as Error).stack, writable: true });
}

/** Only the newest exception can still be in flight, so only its stack is plain. */
let plain: { error: object; stack: string; accessor: PropertyDescriptor } | undefined;

function startPlainStack(error: object, stack: string): void {
  const accessor = Object.getOwnPropertyDescriptor(error, "stack")!;
  plain = { error, stack, accessor };
  define(error, "stack", stack, accessor.enumerable!);
  // The console looks for this method before it prints. It finds none, but has the accessor back.
  const beforeLogging = { get: endPlainStack, configurable: true };
  if (!(INSPECT in error)) Object.defineProperty(error, INSPECT, beforeLogging);
  void Promise.resolve().then(endPlainStack);
}

/** Puts the accessor back, unless the program has assigned or frozen the stack meanwhile. */
function endPlainStack(): void {
  if (!plain) return;
  const { error, stack, accessor } = plain;
  plain = undefined;
  const hook: { get?: unknown } | undefined = Object.getOwnPropertyDescriptor(error, INSPECT);
  if (hook?.get === endPlainStack) Reflect.deleteProperty(error, INSPECT);
  const isUnchanged = Object.getOwnPropertyDescriptor(error, "stack")?.value === stack;
  if (isUnchanged) Reflect.defineProperty(error, "stack", accessor);
}

function watchAggregates(printer: Printer): void {
  // Not all of its workers have a `process` that gives them away.
  if (bunGlobal()!.isMainThread === false) return;
  beforeCrash("heading", (thrown) => addHeading(thrown, printer));
}

function addHeading(thrown: object, { treeOf, ungroup }: Printer): void {
  if (!isOwnAggregate(thrown)) return;
  // The program's own monitor must find the exception as it was.
  if (currentProcess()!.listenerCount("uncaughtExceptionMonitor") > 1) return;
  const { name, message, stack, cause } = thrown;
  const tree = rehearse(() => treeOf(thrown.errors));
  // The program has changed the message or the errors, perhaps to mask something.
  if (!message.includes(tree)) return;
  const heading = new Error(message, hasRealCause(thrown) ? { cause } : {});
  for (const [key, value] of Object.entries({ name, stack })) define(heading, key, value, false);
  // Unlike the rehearsal, this read settles the debt, so there is no warning as well.
  const errors: unknown[] = thrown.errors;
  // The message has all that there is to say of texts and labels, unless it was cut.
  iterateOnceAs(errors, [
    heading,
    ...(tree.includes("…") ? errors : ungroup(errors).filter(isObject)),
  ]);
}

/** Only Bun's own loop gets `members`, since the program goes on after `reportError`. */
function iterateOnceAs(errors: unknown[], members: unknown[]): void {
  const iterate = () => {
    Reflect.deleteProperty(errors, Symbol.iterator);
    return members.values();
  };
  define(errors, Symbol.iterator, iterate, false);
}

// `console.log` goes this deep. Less is the caller's choice, and with more Bun finds the errors itself.
const CONSOLE_DEPTH = 2;

/** Set while Bun is asked for its usual text. */
let printing = false;

function showGroups(prototype: AggregateError, { isGroup, format }: Printer): void {
  defineInspect(prototype, ({ errors }) =>
    !printing && Array.isArray(errors) && errors.some(isGroup) ? inspect : undefined,
  );

  /** `depth` is how many of the levels in `options` are left. Giving `this` back asks for the usual text. */
  function inspect(this: AggregateError, depth: number, options: { depth: number }): unknown {
    // `util.inspect` calls this too, with more options, and does well.
    if ("showHidden" in options || depth !== CONSOLE_DEPTH || depth < options.depth) return this;
    printing = true;
    try {
      return `${bunGlobal()!.inspect(this, options)}\n${format(this.errors.filter(isGroup))}`;
    } finally {
      printing = false;
    }
  }
}

/** Gives each instance the console's method that `choose` gives, unless the program assigns one. */
export function defineInspect(
  prototype: AggregateError,
  choose: (thrown: { errors?: unknown }) => unknown,
): void {
  Object.defineProperty(prototype, INSPECT, {
    get(this: object) {
      return choose(this);
    },
    set(this: object, value: unknown) {
      define(this, INSPECT, value, true);
    },
  });
}
