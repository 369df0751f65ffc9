/** Escapes whatever could drive a terminal, end a line or reorder text, except a plain newline. */
export const escapeControls = (text: string): string =>
  text
    .replaceAll("\r\n", "\n")
    .replace(
      /(?!\n)[\p{Cc}\p{Bidi_C}\u2028\u2029]/gu,
      (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0"),
    );

export const oneLine = (text: string): string => escapeControls(text).replaceAll("\n", " ");

export const clip = (text: string, room: number): string =>
  text.length > room ? text.slice(0, room) + "…" : text;
