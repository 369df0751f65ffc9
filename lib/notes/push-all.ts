import { ConsumedError } from "../printing/thrown.js";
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
    const following = unsent.slice(1);
    takeBack?.(unsent);
    if (thrown instanceof ConsumedError) {
      // It holds the refused error already, and those that were to follow are as late.
      addToNote(thrown, { errors: following }, started, "late");
    } else if (thrown === unsent[0]) noteFailFast(thrown, takeBack ? [] : following, started);
    else if (!takeBack) addToNote(thrown, { errors: unsent }, started);
    throw thrown;
  }
}
