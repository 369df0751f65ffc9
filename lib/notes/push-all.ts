import { ConsumedError } from "../printing/thrown.js";
import { leaves } from "../reading/leaves.js";
import { addToNote, noteFailFast, now } from "./note.js";

/** Pushes each of `errors`. If `to` throws, `takeBack` gets the rest, or else the exception does. */
export function pushAll<E>(
  to: { push(error: E): void },
  errors: readonly E[],
  takeBack?: (unsent: E[]) => void,
): void {
  const started = now();
  let sent = 0;
  try {
    for (const count = errors.length; sent < count; sent++) to.push(errors[sent]!);
  } catch (thrown) {
    // There is no telling whether the one that threw has arrived, and twice is better than never.
    const unsent = errors.slice(sent);
    takeBack?.(unsent);
    if (thrown instanceof ConsumedError) {
      // It holds the refused error already, and those that were to follow are as late.
      addToNote(thrown, { errors: unsent.slice(1) }, started, "late");
    } else {
      const rest = restAfterFailFast(thrown, unsent);
      if (rest) noteFailFast(thrown, takeBack ? [] : rest, started);
      else if (!takeBack) addToNote(thrown, { errors: unsent }, started);
    }
    throw thrown;
  }
}

/** The errors that are left, if `thrown` is the first of `unsent` or, as with a tap, a leaf in it. */
function restAfterFailFast(thrown: unknown, unsent: readonly unknown[]) {
  if (thrown === unsent[0]) return unsent.slice(1);
  const inFirst = Array.from(leaves([unsent[0]]), ({ error }) => error);
  // A branch that has other errors too stays whole, so that they keep their place.
  if (inFirst.includes(thrown)) return inFirst.length > 1 ? unsent : unsent.slice(1);
}
