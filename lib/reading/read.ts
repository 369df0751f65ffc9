// The one decision of what a value holds. Printing, JSON, equality and the wire all start here.

import {
  type Fields,
  get,
  isError,
  isObject,
  isString,
  tagOf,
  UNREADABLE,
} from "../base/values.js";
import { classesOf } from "./classes.js";
import { isHolder } from "./contents.js";
import { type ErrorReading, readError } from "./read-error.js";

export interface RecordReading {
  form: "record";
  fields: Map<string, unknown>;
  /** What the fields were read from: the value, or what its `toJSON` gave. */
  source: Fields;
}

export type Reading =
  | ErrorReading
  | RecordReading
  | { form: "Array" | "Map" | "Set"; items: readonly unknown[] }
  /** A list, sentinel or outcome. */
  | { form: "holder"; source: Fields }
  | { form: "date"; text: string | null }
  /** Live, binary or unreadable; or `blank`, which is an instance that shows no data. */
  | { form: "opaque"; text: string; blank?: boolean }
  /** What `JSON.rawJSON` made. */
  | { form: "raw"; text: string; source: Fields }
  /** Functions too. */
  | { form: "primitive"; value: unknown };

/** `shown` is what the value's author lets out through `toJSON`, and `held` is all that it has. */
export type View = "shown" | "held";

/** Past this length, an array that is mostly holes is read by its keys. */
const SPARSE_FROM = 1e6;

/** Reads one level of any value. It never throws. `key` is where it stands, for its `toJSON`. */
export function read(value: unknown, view: View = "shown", key: string | number = ""): Reading {
  if (!isObject(value)) return { form: "primitive", value };
  try {
    return readObject(value, view, key);
  } catch {
    return { form: "opaque", text: UNREADABLE };
  }
}

function readObject(source: Fields, view: View, key: string | number): Reading {
  if (isHolder(source)) return { form: "holder", source };
  if (isPlain(source)) return { form: "record", fields: fieldsOf(source), source };
  if (isError(source)) return readError(source, view === "shown" ? String(key) : undefined);
  const tag = tagOf(source);
  if (ArrayBuffer.isView(source) || tag.endsWith("ArrayBuffer")) return opaque(source, tag);
  if (tag === "Date") return { form: "date", text: (source as unknown as Date).toJSON() };
  if (view === "shown" && typeof get(source, "toJSON") === "function") {
    return read((source as { toJSON(key: string): unknown }).toJSON(String(key)), "held");
  }
  if (Array.isArray(source) && !isSparse(source)) return { form: "Array", items: source };
  if (tag === "Map" || tag === "Set") return { form: tag, items: [...(source as never as [])] };
  if (/^(String|Number|Boolean)$/.test(tag)) return read(source.valueOf());
  if (tag === "RegExp") {
    return { form: "opaque", text: (source as unknown as RegExp).toString(), blank: true };
  }

  const [type] = classesOf(source);
  if (type === undefined && isRawJson(source)) return { form: "raw", text: source.rawJSON, source };
  if (type !== undefined && isLive(source)) return opaque(source, tag);
  const fields = fieldsOf(source);
  if (type !== undefined && view === "shown") addAnswers(fields, source, type);
  const blank = !fields.size && (type !== undefined || tag !== "Object");
  return blank ? { ...opaque(source, tag), blank } : { form: "record", fields, source };
}

/** Nearly all of a real tree is such records, so they are spared the other questions. */
const isPlain = (source: Fields) =>
  Object.getPrototypeOf(source) === Object.prototype &&
  !("toJSON" in source || Symbol.toStringTag in source);

function fieldsOf(source: Fields): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  for (const key of Object.keys(source)) fields.set(key, get(source, key));
  return fields;
}

const opaque = (source: Fields, tag: string) =>
  ({ form: "opaque", text: `[${classesOf(source)[0] || tag}]` }) as const;

const isRawJson = (source: Fields): source is Fields & { rawJSON: string } =>
  "rawJSON" in source && !!(JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(source);

const isSparse = (array: unknown[]) =>
  array.length > SPARSE_FROM &&
  array.includes(undefined) &&
  Object.keys(array).length < array.length / 2;

/** An emitter or a handle, such as a socket or a timer. Its fields lead to other people's data. */
const isLive = (source: Fields) =>
  ["addListener", "addEventListener", "unref"].some((key) => typeof source[key] === "function");

/** Some instances, such as a response or an error event, say what is wrong only through getters. */
function addAnswers(fields: Map<string, unknown>, source: Fields, type: string): void {
  const answers = Object.entries({
    message: isString,
    status: Number.isInteger,
    statusText: isString,
    error: isError,
  }).flatMap(([key, fits]) => {
    const value = !fields.has(key) && get(source, key);
    return value && value !== UNREADABLE && fits(value) ? [[key, value] as const] : [];
  });
  if (answers.length && !fields.size) fields.set("kind", type);
  for (const [key, value] of answers) fields.set(key, value);
}

/** The values that a reading holds, apart from a holder's. */
export function partsOf(reading: Reading): readonly unknown[] {
  if ("fields" in reading) return [...reading.fields.values()];
  if ("items" in reading) return reading.items;
  return "value" in reading ? [reading.value] : [];
}
