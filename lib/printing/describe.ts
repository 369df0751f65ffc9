import {
  type Fields,
  fieldsOf,
  get,
  guarded,
  isError,
  isObject,
  isString,
  itemsOf,
  tagOf,
  UNREADABLE,
} from "../base/values.js";
import { contentsOf, isHolder } from "../reading/contents.js";

const PREVIEW_DEPTH = 3;
const PREVIEW_ITEMS = 12;

function join<T>(items: readonly T[], show: (item: T) => string): string {
  const shown = items.slice(0, PREVIEW_ITEMS).map(show);
  return shown.join(", ") + (items.length > PREVIEW_ITEMS ? ", …" : "");
}

const previewFields = (fields: [string, unknown][], depth: number) =>
  join(fields, ([key, value]) => `${key}: ${preview(value, depth + 1)}`);

/** A short, bounded rendering of any value. */
export function preview(value: unknown, depth = 0): string {
  return guarded(() => {
    if (isString(value)) return JSON.stringify(value);
    if (typeof value === "function") return `[function ${value.name}]`;
    if (!isObject(value)) return String(value);
    if (isError(value)) return describe(value);
    if (depth > PREVIEW_DEPTH) return "…";
    const items = contentsOf(value, true)?.errors ?? itemsOf(value);
    if (items) return `[${join(items, (item) => preview(item, depth + 1))}]`;
    const tag = tagOf(value);
    if (tag === "Object") return `{${previewFields(fieldsOf(value), depth)}}`;
    if (!/Date|RegExp|URL|String/.test(tag)) return `[${tag}]`;
    const printable = value as { toJSON?(): string | null; toString(): string };
    return printable.toJSON?.() ?? printable.toString();
  }, UNREADABLE);
}

/** The text that stands for one entry, without its causes or nested errors. */
export function describe(entry: unknown): string {
  return guarded(() => {
    if (!isObject(entry)) return (isString(entry) && entry) || preview(entry);
    if (isHolder(entry)) return "(list)";
    const message = get(entry, "message");
    if (isError(entry)) {
      const parts = [get(entry, "name"), message].filter(Boolean);
      const line = parts.map((part) => (isString(part) ? part : preview(part, 1))).join(": ");
      // The library's own errors repeat their tree in the message.
      return /^ERR_NONFATAL/.test(get(entry, "code") as string) ? line.split(/\n[├└…]/)[0]! : line;
    }
    if (isString(message) && message) {
      const path = get(entry, "path");
      return (
        (Array.isArray(path) && path.length ? path.map(String).join(".") + ": " : "") + message
      );
    }
    const label = get(entry, "label");
    if (isString(label) && label) return label;
    return tagOf(entry) === "Object" ? describeRecord(entry) : preview(entry);
  }, UNREADABLE);
}

/** A tag with its fields, a one-key object as serde writes an enum, or else the bare fields. */
function describeRecord(record: Fields): string {
  const all = fieldsOf(record);
  const tag = ["kind", "type", "tag", "_tag", "code"].find((key) => isString(get(record, key)));
  const rest = previewFields(
    all.filter(([key, value]) => key !== tag && !isHolder(value)),
    0,
  );
  if (tag) return (record[tag] as string) + (rest && ` (${rest})`);
  return all.length === 1 ? rest || all[0]![0] : `{${rest}}`;
}

/** Escapes whatever could drive a terminal, end a line or reorder text, except a plain newline. */
export const escapeControls = (text: string): string =>
  text
    .replaceAll("\r\n", "\n")
    .replace(
      /(?!\n)[\p{Cc}\p{Bidi_C}\u2028\u2029]/gu,
      (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0"),
    );
