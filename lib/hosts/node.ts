// Node runs `exit` listeners before it prints a crash. The ledger would then warn that nobody has read
// errors which are about to be printed, so they are read first, in the way that the crash will.

import { markRefusalRead } from "../base/realm.js";
import { beforeCrash, readErrors } from "./crash.js";
import type { Host } from "./host.js";
import { currentProcess, isNode } from "./process.js";

export const node: Host = {
  isPresent: isNode,
  debtThrown: () => beforeCrash("read", readAsCrashWill),
};

// A crash prints five levels, and `inspect` reads one more than it prints.
const AS_IN_CRASH = { customInspect: false, depth: 4 };

function readAsCrashWill(thrown: object): void {
  readErrors(thrown);
  markRefusalRead(thrown);
  // It depends on the version whether a `SuppressedError` shows what it holds, so Node itself is asked.
  currentProcess()!.getBuiltinModule?.("util").inspect(thrown, AS_IN_CRASH);
}
