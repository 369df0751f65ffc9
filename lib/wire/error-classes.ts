import { misuse } from "../base/misuse.js";
import type { Fields } from "../base/values.js";
import { ConsumedError, ErrorListError, UnhandledErrorsError } from "../printing/thrown.js";
import { WireError } from "../printing/wire-error.js";

/** A class of errors, whatever its constructor takes and whoever may call it. */
export interface ErrorClass {
  readonly name: string;
  readonly prototype: Error;
}

const STANDARD = [
  "",
  "Aggregate",
  "Eval",
  "Range",
  "Reference",
  "Suppressed",
  "Syntax",
  "Type",
  "URI",
];

/** By class name, the only prototypes that input can choose. */
export function errorPrototypes(classes: readonly ErrorClass[] = []): Map<unknown, object> {
  if (!Array.isArray(classes)) misuse("classes", "an array", classes);
  const standard = STANDARD.flatMap(
    (kind) => (globalThis as Fields)[kind + "Error"] ?? [],
  ) as ErrorClass[];
  const all = [
    ...standard,
    ErrorListError,
    UnhandledErrorsError,
    ConsumedError,
    WireError,
    ...(classes as ErrorClass[]),
  ];
  return new Map(
    all.map((type) => {
      if (typeof type !== "function" || !("message" in Object((type as ErrorClass).prototype))) {
        misuse("classes", "error classes", type);
      }
      return [(type as ErrorClass).name, (type as ErrorClass).prototype];
    }),
  );
}
