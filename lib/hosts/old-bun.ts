// Bun before 1.5 is as bun.ts has it, except in these:
//
//   - Its crash report and its test runner print nothing for an aggregate whose `errors` is an accessor.
//   - Its console prints wrong lines for an error once its stack has been read.
//   - Its console prints the errors in a group by itself.

import { bun, bunGlobal, defineInspect } from "./bun.js";
import { beforeCrash, readErrors } from "./crash.js";
import type { Host } from "./host.js";

export const oldBun: Host = {
  ...bun,
  isPresent: () => /^1\.[0-4]\./.test(`${bunGlobal()?.version}`),
  skipsErrorsGetter: true,
  spoilsFramesOnRead: true,
  debtThrown: () => beforeCrash("read", readErrors),
  // A heading for a crash would have wrong lines.
  aggregateMade: undefined,
  // The console asks for the method first, and this read makes `errors` plain data.
  adaptAggregate: (prototype) => defineInspect(prototype, (thrown) => void thrown.errors),
};
