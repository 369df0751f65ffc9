import { realm } from "../base/realm.js";
import { type Fields, get, guarded, isSuppressed } from "../base/values.js";
import { UnhandledErrorsError } from "../printing/thrown.js";
import { errorsOf } from "./remember.js";

/**
 * Separates the original exception from the errors collected before it, innermost scope first.
 * Whatever else a disposal threw on the way out is among `errors` too.
 */
export function splitThrown(thrown: unknown): { fatal: unknown; errors: unknown[] } {
  const layers = new Set([thrown]);
  let fatal = thrown;
  // A set's loop visits what is added meanwhile, and ends on a cycle.
  for (const layer of layers) {
    fatal = layer;
    if (guarded(() => isSuppressed(layer))) layers.add(get(layer as Fields, "suppressed"));
  }
  const errors = [...layers].reverse().flatMap((layer) => {
    const failure = layer === fatal ? layer : get(layer as Fields, "error");
    const own =
      failure instanceof UnhandledErrorsError
        ? errorsOf(failure)
        : layer === fatal
          ? []
          : [failure];
    return own.concat((realm.remembered.get(layer as object) ?? []).flat());
  });
  return { fatal, errors };
}
