import { misuse } from "../base/misuse.js";
import { Outcome } from "../outcome/outcome.js";
import { ErrorList } from "../tree/error-list.js";
import { Encoder } from "./encoder.js";
import { limitsOf, refuse, TOP, type WireLimits } from "./envelope.js";

/** How `serialize` writes. */
export interface SerializeOptions extends WireLimits {
  /** `false` leaves out the stacks of errors. */
  stack?: boolean | undefined;
}

/**
 * Writes a list or outcome as versioned JSON text, which `deserialize` restores with no decoder.
 *
 * @example
 * const text = serialize(new ErrorList([new RangeError("too far")]));
 * console.log(format(deserialize(text)));
 */
export function serialize<T, E>(
  value: ErrorList<E> | Outcome<T, E>,
  options: SerializeOptions = {},
): string {
  if (!(value instanceof ErrorList || value instanceof Outcome)) {
    misuse("value", "an ErrorList or Outcome", value);
  }
  const limits = limitsOf(options);
  const document = new Encoder(limits, options.stack !== false).documentOf(value);
  let text;
  try {
    text = JSON.stringify(document);
  } catch (cause) {
    refuse("too deep or long for this runtime's JSON; flatten or split it", TOP, { cause });
  }
  limits.checkLength(text.length);
  return text;
}
