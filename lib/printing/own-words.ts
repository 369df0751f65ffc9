import { guarded, isString } from "../base/values.js";
import { classesOf } from "../reading/classes.js";

interface Call {
  running: boolean;
  /** Whether the `toString` came to print its own instance, and so has no words of its own. */
  circular: boolean;
  words?: string | undefined;
}

/**
 * A `toString` may call `format`, which asks for more of them. Until the outermost one returns, each
 * instance is asked once, or the calls would multiply at every level.
 */
let calls: Map<object, Call> | undefined;

/** What an instance says of itself, if its class has a `toString` of its own. */
export function ownWords(instance: object): string | undefined {
  if (!classesOf(instance).length || Array.isArray(instance) || "toJSON" in instance) return;
  const earlier = calls?.get(instance);
  if (earlier) {
    earlier.circular ||= earlier.running;
    return earlier.words;
  }
  const outer = calls;
  const call: Call = { running: true, circular: false };
  calls = (outer ?? new Map<object, Call>()).set(instance, call);
  try {
    const text = guarded(() => (instance as { toString(): unknown }).toString());
    if (isString(text) && !text.startsWith("[object ") && !call.circular) call.words = text.trim();
    return call.words;
  } finally {
    call.running = false;
    calls = outer;
  }
}
