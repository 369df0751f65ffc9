import { get, guarded, isString, UNREADABLE } from "../base/values.js";
import { classesOf } from "../reading/classes.js";
import type { ErrorReading } from "../reading/read-error.js";
import { partsOf, type Reading } from "../reading/read.js";
import { hasOnlyMessage, isOurs, splitAtTree } from "./copied-failure.js";
import { clip, withoutColours } from "./escape.js";
import { firstFields, Reader } from "./reader.js";
import { textInStack } from "./stack.js";

const MAX_DEPTH = 3;
const MAX_ITEMS = 12;
/** About how many characters of data one line shows, and how many of them one text may take. */
const LINE_ROOM = 500;
const TEXT_ROOM = 200;
const SHORT_TEXT = 60;

const CUT = "…";

/** A key that plainly names what went wrong, as `reason` and `lastError` do and `returnReason` does not. */
const FAULT =
  /^(issue|cause|reason|problem|fault)s?$|(failure|exception)s?$|err(or)?s?([_-]?details?)?$/i;

/** Whether a note shows the `message` of a record under `key`. Any other may be a user's input. */
export const showsMessage = (key: string, record: Reading): boolean =>
  FAULT.test(key) || ("fields" in record && Array.isArray(record.fields.get("path")));

/** What the wire makes of `[Socket]` and the like, which must print as it did before. */
const isPlaceholder = (text: string) => /^\[(function \w*|\w+)\]$/.test(text);

export const isTextOrNumber = (value: unknown): boolean =>
  isString(value) ? !isPlaceholder(value) : typeof value === "number" || typeof value === "bigint";

const isShort = (value: unknown) =>
  isTextOrNumber(value) && !(isString(value) && value.length > SHORT_TEXT);

/** A short rendering of any value. */
export const preview = (value: unknown): string => new Preview(new Reader()).of(value);

/** Renders the data on one line, until the line's room is used up. */
export class Preview {
  private room = LINE_ROOM;

  /** `omitted` values are printed beneath the line, so a field that holds one is left out. */
  constructor(
    readonly reader: Reader,
    private readonly omitted?: ReadonlySet<unknown>,
  ) {}

  of(value: unknown, depth = 0): string {
    return guarded(() => this.render(value, depth), UNREADABLE);
  }

  /** `key: value` for each, with short texts and numbers first, since the room may run out. */
  fields(all: readonly [string, unknown][], depth = 0): string {
    const fields = all.filter(([, value]) => !this.omitted?.has(value));
    const rank = ([, value]: [string, unknown]) =>
      isShort(value) ? 0 : this.isHidden(value) ? 2 : 1;
    const ordered = fields.sort((a, b) => rank(a) - rank(b));
    return this.join(ordered, ([key, value]) => {
      const text = this.field(key, value, depth + 1);
      // The names of hidden fields would take the room of other errors, so only a lone one is given.
      const isLeftOut = text === CUT && this.isHidden(value) && ordered.length > 1;
      return isLeftOut ? undefined : `${this.take(key)}: ${text}`;
    });
  }

  /** An error's name and message. One without a message goes by its class, which says more. */
  heading({ fields, source }: ErrorReading, message: unknown, depth = 0): string {
    let name = fields.get("name");
    if (!message) {
      const classes = classesOf(source);
      if (classes.includes(name as string)) name = classes[0] || name;
    }
    return [name, message]
      .filter(Boolean)
      .map((part) => (isString(part) ? part : this.of(part, depth + 1)))
      .join(": ");
  }

  private isHidden(value: unknown): boolean {
    return this.reader.hidesNestedData && !isTextOrNumber(value);
  }

  private field(key: string, value: unknown, depth: number): string {
    if (!this.isHidden(value)) return this.of(value, depth);
    return guarded(() => this.messagesIn(value, depth, key), CUT);
  }

  /** All that a note shows of the nested data under `name`: its messages, and `…` for the rest. */
  private messagesIn(value: unknown, depth: number, name = ""): string {
    if (depth > MAX_DEPTH || this.room <= 0 || this.omitted?.has(value)) return CUT;
    const reading = this.reader.read(value);
    if (reading.form === "error") return this.of(value, depth);
    const isRecord = reading.form === "record";
    const mayShow = isRecord && showsMessage(name, reading);
    const items = "items" in reading ? reading.items.slice(0, MAX_ITEMS) : [];
    const parts = isRecord ? firstFields(reading) : items.map((item) => ["", item] as const);
    const shown = parts.flatMap(([key, part], index) => {
      const isMessage = mayShow && key === "message" && isString(part);
      if (!isMessage && index >= MAX_ITEMS) return [];
      const text = isMessage ? this.primitive(part) : this.messagesIn(part, depth + 1, key || name);
      // Any other key may be data too, such as an address or a token.
      const label = isMessage || FAULT.test(key) ? this.take(key) : CUT;
      return text === CUT ? [] : isRecord ? `${label}: ${text}` : text;
    });
    if (!shown.length) return CUT;
    if (shown.length < partsOf(reading).length) shown.push(CUT);
    return isRecord ? `{${shown.join(", ")}}` : `[${shown.join(", ")}]`;
  }

  private render(value: unknown, depth: number): string {
    const reading = this.reader.read(value);
    if (reading.form === "primitive") return this.primitive(reading.value);
    if ("text" in reading) return this.take(reading.text ?? "Invalid Date");
    if (depth > MAX_DEPTH + (reading.form === "error" ? 1 : 0)) return CUT;
    if (reading.form === "error") {
      return this.take(this.heading(reading, messageOf(reading, this.reader), depth));
    }
    if (depth && this.reader.hidesNestedData) return this.messagesIn(value, depth);
    if (reading.form === "record") return `{${this.fields(firstFields(reading), depth)}}`;
    const items = "items" in reading ? reading.items : this.reader.contents(reading.source).errors;
    return `[${this.join(items, (item) => this.of(item, depth + 1))}]`;
  }

  private primitive(value: unknown): string {
    if (typeof value === "function") return this.take(`[function ${value.name}]`);
    const text = this.take(String(value));
    return isString(value) && !isPlaceholder(text) ? JSON.stringify(text) : text;
  }

  /** One `…` stands for all the items that are not shown. */
  private join<T>(items: readonly T[], show: (item: T) => string | undefined): string {
    const shown = [];
    for (let index = 0; index < Math.min(items.length, MAX_ITEMS) && this.room > 0; index++) {
      this.room -= 4;
      const text = show(get(items, index) as T);
      if (text !== undefined) shown.push(text);
    }
    if (shown.length < items.length) shown.push(CUT);
    return shown.join(", ");
  }

  private take(text: string): string {
    const taken = clip(withoutColours(clip(text, 8 * TEXT_ROOM)), TEXT_ROOM);
    this.room -= taken.length;
    return taken;
  }
}

/** An error's message, without a copy of the inner errors that are printed beneath it. */
export function messageOf({ fields, source }: ErrorReading, reader: Reader): unknown {
  const message = fields.get("message");
  // An error with a `toJSON` has chosen what it shows.
  if (!message && !get(source, "toJSON")) {
    return textInStack(source, [fields.get("name"), ...classesOf(source)]);
  }
  if (!isString(message)) return message;
  if (isOurs(fields.get("code"))) {
    return reader.restoresCopies && hasOnlyMessage(source) ? message : splitAtTree(message)[0];
  }
  const inner = fields.get("issues") ?? fields.get("errors");
  return Array.isArray(inner) && inner.length && /^\[\s*\{/.test(message) ? "" : message;
}
