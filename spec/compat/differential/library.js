// The copy under observation, whose folder is the program's first argument.

import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const folder = resolve(process.argv[2]);
const { exports } = createRequire(import.meta.url)(resolve(folder, "package.json"));

export const {
  CappedErrorList,
  ConsumedError,
  deserialize,
  ErrorList,
  ErrorListError,
  ErrorSentinel,
  ErrorSink,
  format,
  group,
  labels,
  leaves,
  onLeak,
  Outcome,
  partition,
  scoped,
  serialize,
  splitThrown,
  UnhandledErrorsError,
  WireError,
} = await import(pathToFileURL(resolve(folder, exports["."].import.node.default)));
