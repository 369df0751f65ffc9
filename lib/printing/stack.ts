/** What starts the note that shows an exception's errors at the end of its stack. */
export const NOTE_HEADING = "\nCollected before it was thrown: ";

/** A stack without the message that V8 puts at its top. */
export const framesOf = ({ stack, message }: Error): string =>
  stack!
    .replace(message, "")
    .match(/^ +at .*|^\S*@.*/gm)!
    .map((frame) => "\n" + frame.trim())
    .join("");
