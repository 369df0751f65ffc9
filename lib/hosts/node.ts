// Node runs `exit` listeners before it prints a crash. The ledger would then warn that nobody has read
// errors which are about to be printed, so they are read first, in the way that the crash will.
//
// It writes an error's stack at the first read, with the message of that moment. A read by the library
// would so keep a later change of the message out of the stack, and out of a crash.

import { markRefusalRead } from "../base/realm.js";
import { beforeCrash, printError, readErrors } from "./crash.js";
import type { Host } from "./host.js";
import { currentProcess, isNode, type Process } from "./process.js";

export const node: Host = {
  isPresent: isNode,
  debtThrown: () => beforeCrash("read", readAsCrashWill),
  withoutWritingStacks,
};

// A crash prints five levels, and `inspect` reads one more than it prints.
const AS_IN_CRASH = { customInspect: false, depth: 4 };

function readAsCrashWill(thrown: object): void {
  readErrors(thrown);
  markRefusalRead(thrown);
  const process = currentProcess()!;
  // It depends on the version whether a `SuppressedError` shows what it holds, so Node itself is asked.
  const text =
    process.getBuiltinModule?.("util").inspect(thrown, AS_IN_CRASH) ??
    String((thrown as Error).stack);
  if (/(UnhandledErrors|Consumed)Error/.test(text)) printIfExited(process, text);
}

/** A listener that calls `process.exit` ends the process before the crash is printed. */
function printIfExited(process: Process, text: string): void {
  const reallyExit = process.reallyExit!.bind(process);
  process.reallyExit = (code) => {
    printError(text);
    reallyExit(code);
  };
}

const HOOK = "prepareStackTrace";

function refuse(): never {
  throw new Error();
}

function withoutWritingStacks<T>(read: () => T): T {
  const original = Object.getOwnPropertyDescriptor(Error, HOOK);
  // `Reflect`, since `Error` may be frozen.
  Reflect.defineProperty(Error, HOOK, { value: refuse, configurable: true });
  try {
    return read();
  } finally {
    if (original) Reflect.defineProperty(Error, HOOK, original);
    else Reflect.deleteProperty(Error, HOOK);
  }
}
