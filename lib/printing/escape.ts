/** Compilers colour their messages. Escaped, the codes would only push a caret out of line. */
export const withoutColours = (text: string): string =>
  // eslint-disable-next-line no-control-regex
  text.includes("\x1b") ? text.replace(/\x1b\[[\d;:]*m/g, "") : text;

const CONTROL = /[\p{Cc}\p{Bidi_C}\u2028\u2029]/u;
const CONTROLS = new RegExp(`(?!\\n)${CONTROL.source}`, "gu");

/** Escapes whatever could drive a terminal, end a line or reorder text, except a plain newline. */
export function escapeControls(text: string): string {
  if (!CONTROL.test(text)) return text;
  return withoutColours(text)
    .replaceAll("\r\n", "\n")
    .replace(CONTROLS, (control) => "\\u" + control.charCodeAt(0).toString(16).padStart(4, "0"));
}

export const oneLine = (text: string): string => escapeControls(text).replaceAll("\n", " ");

/** `text` with an ellipsis in place of what passes `room`. It leaves no half of a character. */
export const clip = (text: string, room: number): string =>
  text.length > room ? text.slice(0, room).replace(/[\ud800-\udbff]$/, "") + "…" : text;

/** The same, keeping the end. */
export const clipStart = (text: string, room: number): string =>
  text.length > room ? "…" + text.slice(-room).replace(/^[\udc00-\udfff]/, "") : text;
