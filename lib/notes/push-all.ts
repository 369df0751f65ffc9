import { ConsumedError } from "../printing/thrown.js";
import { addToNote, keepOutOfOwnNote, now } from "./note.js";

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
    const following = { errors: unsent.slice(1) };
    takeBack?.(unsent);
    if (thrown instanceof ConsumedError) {
      // It holds the refused error already, and those that were to follow are as late.
      addToNote(thrown, following, started, "late");
    } else if (takeBack) {
      if (thrown === unsent[0]) keepOutOfOwnNote(thrown);
    } else if (thrown === unsent[0]) {
      // A writer that fails fast throws the error that it is given, and wants no more.
      addToNote(thrown, following, started, "unwanted");
    } else addToNote(thrown, { errors: unsent }, started);
    throw thrown;
  }
}
