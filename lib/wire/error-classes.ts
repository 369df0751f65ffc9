import { misuse } from "../base/misuse.js";
import { type Fields, get } from "../base/values.js";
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

/** Chooses the prototype of an error from the names of its classes, and its own name. */
export type PrototypeFor = (classes: readonly string[], name: unknown) => object;

/** The only prototypes that input can choose are built in, the library's, or those of `classes`. */
export function errorPrototypes(classes: readonly ErrorClass[] = []): PrototypeFor {
  if (!Array.isArray(classes)) misuse("classes", "an array", classes);
  const standard = STANDARD.flatMap(
    (kind) => (globalThis as Fields)[kind + "Error"] ?? [],
  ) as ErrorClass[];
  const ours = [ErrorListError, UnhandledErrorsError, ConsumedError, WireError];
  const builtIn = byName([...standard, ...ours]);
  const given = byName(classes);
  // A minifier may have renamed the class on either side, but not the `name` that its errors have.
  const named = new Map(given);
  for (const prototype of given.values()) {
    if (Object.hasOwn(prototype, "name")) named.set(get(prototype, "name"), prototype);
  }
  return (names, name) => {
    const nearest = names.find((one) => given.has(one) || builtIn.has(one));
    const byClass = given.get(nearest) ?? builtIn.get(nearest) ?? Error.prototype;
    const byOwnName = nearest === names[0] && given.has(nearest) ? undefined : named.get(name);
    const narrows = byOwnName && !{}.isPrototypeOf.call(byOwnName, byClass);
    return narrows ? byOwnName : byClass;
  };
}

function byName(classes: readonly ErrorClass[]): Map<unknown, object> {
  return new Map(
    classes.map((type) => {
      if (typeof type !== "function" || !("message" in Object((type as ErrorClass).prototype))) {
        misuse("classes", "error classes", type);
      }
      return [(type as ErrorClass).name, (type as ErrorClass).prototype];
    }),
  );
}
