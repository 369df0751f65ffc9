import {
  type Fields,
  get,
  guarded,
  hasRealCause,
  isObject,
  isString,
  isSuppressed,
} from "../base/values.js";
import { isHolder } from "./contents.js";

export interface ErrorReading {
  form: "error";
  /** Its name and message, its links, and its data. Never its stack. */
  fields: Map<string, unknown>;
  /** The keys of its data. The other fields are not enumerable. */
  dataKeys: string[];
  source: Fields;
}

/** The properties that hold an array of inner errors. */
export const INNER_ERRORS = ["errors", "issues"];

/** The properties in which errors carry other errors, often hidden from `Object.keys`. */
export const ERROR_LINKS = ["cause", ...INNER_ERRORS, "error", "suppressed"];

/** Given a `jsonKey`, an error's data comes from its `toJSON`. What it says and links to is kept. */
export function readError(source: Fields, jsonKey: string | undefined): ErrorReading {
  const custom = jsonKey !== undefined && typeof get(source, "toJSON") === "function";
  const fields = new Map<string, unknown>();
  fields.set("name", get(source, "name")).set("message", get(source, "message"));
  for (const key of ERROR_LINKS) {
    if (key in source && isLink(source, key, custom)) fields.set(key, get(source, key));
  }

  const dataKeys: string[] = [];
  const addData = (key: string, value: unknown) => {
    fields.set(key, value);
    dataKeys.push(key);
  };
  for (const key of Object.keys(source)) {
    if (key === "stack") continue;
    const value = fields.has(key) ? fields.get(key) : get(source, key);
    if (key === "cause" && typeof value === "function") continue;
    // A list holds inner errors too, and the tree would lose its shape without it.
    if (!custom || fields.has(key) || isHolder(value)) addData(key, value);
  }
  for (const [key, value] of custom ? customFields(source, jsonKey) : []) {
    if (key !== "stack" && value !== undefined && !fields.has(key)) addData(key, value);
  }
  if (!fields.has("code") && isString(get(source, "code"))) addData("code", get(source, "code"));
  const status = !fields.has("status") && get(source, "status");
  if (Number.isInteger(status)) addData("status", status);
  return { form: "error", fields, dataKeys, source };
}

/** If `toJSON` fails or gives no record, it is unknown which fields it would have hidden. */
function customFields(source: Fields, key: string): [string, unknown][] {
  return guarded(() => {
    const data = (source as { toJSON(key: string): unknown }).toJSON(key);
    return isObject(data) && !Array.isArray(data) ? Object.entries(data) : [];
  }, []);
}

function isLink(source: Fields, key: string, custom: boolean): boolean {
  const value = get(source, key);
  if (key === "cause") return typeof value !== "function" && hasRealCause(source);
  if (INNER_ERRORS.includes(key) && guarded(() => Array.isArray(value))) return true;
  return Object.hasOwn(source, key) && (!custom || isSuppressed(source));
}
