// Node runs `exit` listeners before it prints a crash. The ledger would then warn that nobody has read
// errors which are about to be printed, so the crash is rehearsed first, to see what it will show.
//
// It writes an error's stack at the first read, with the message of that moment. A read by the library
// would so keep a later change of the message out of the stack, and out of a crash.

import { crash } from "../base/realm.js";
import { guarded } from "../base/values.js";
import { beforeCrash, rehearse } from "./crash.js";
import type { Host } from "./host.js";
import { currentProcess, isNode } from "./process.js";

export const node: Host = {
  isPresent: isNode,
  debtThrown: () => beforeCrash("remember", (thrown) => (crash.thrown = thrown)),
  leaveToCrash,
  withoutWritingStacks,
};

// A crash prints five levels.
const AS_IN_CRASH = { customInspect: false, depth: 5 };

function rehearseCrash(thrown: object): string {
  // It depends on the version whether a `SuppressedError` shows what it holds, so Node itself is asked.
  const util = currentProcess()!.getBuiltinModule?.("util");
  const print = () => util?.inspect(thrown, AS_IN_CRASH) ?? `${(thrown as Error).stack}`;
  return rehearse(() => guarded(print, ""));
}

function leaveToCrash(message: string, warn: () => void): boolean {
  if (!crash.thrown) return false;
  const text = (crash.text ??= rehearseCrash(crash.thrown));
  // A nested error is indented, and the program may have changed the message.
  const lines = message.split("\n").map((line) => line + "\n");
  if (!lines.every((line) => text.includes(line))) return false;
  // Another exception with the same message must still warn.
  crash.text = text.replace(lines[0]!, "");
  // A listener that calls `process.exit` ends the process before the crash is printed.
  const process = currentProcess()!;
  const reallyExit = process.reallyExit!.bind(process);
  process.reallyExit = (code) => {
    warn();
    reallyExit(code);
  };
  return true;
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
