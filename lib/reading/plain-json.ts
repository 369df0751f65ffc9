import { type Fields, get, isObject, isString } from "../base/values.js";
import { contentsOf } from "./contents.js";
import { read } from "./read.js";
import { type Step, type Task, Walk } from "./walk.js";

/** Copies a value into data that `JSON.stringify` writes whole and without throwing. */
export function toPlainJson(value: unknown): unknown {
  const walk = new Walk();

  /** Converts `container[key]` in place, and gives the step that converts what is inside it. */
  function convert(container: Fields, key: string | number): Step | undefined {
    const source = container[key];
    const placeholder = isObject(source) && walk.placeholderFor(source);
    // The container owns the key, so even `__proto__` is assigned as data.
    const copy = (container[key] = placeholder || shallowCopy(source, key));
    if (placeholder || !isObject(source)) return;
    // Raw JSON is the one object that is frozen, and is passed on as it is.
    if (!isObject(copy) || Object.isFrozen(copy)) return void walk.visit(source, [copy]);
    const parts = Array.isArray(copy) ? copy : Object.values(copy);
    return parts.every(isJson)
      ? void walk.visit(source, parts)
      : walk.into(source, parts, convertAll(copy));
  }

  function* convertAll(copy: Fields): Task {
    for (const key of Array.isArray(copy) ? copy.keys() : Object.keys(copy)) {
      const step = isJson(copy[key]) ? undefined : convert(copy, key);
      if (step) yield step;
    }
  }

  const top = { value };
  walk.run(walk.into(top, [], convertAll(top)));
  return top.value;
}

const isJson = (value: unknown) => isString(value) || typeof value === "number";

function shallowCopy(source: unknown, key: string | number): unknown {
  const reading = read(source, "shown", key);
  switch (reading.form) {
    case "primitive": {
      const { value } = reading;
      if (typeof value === "function") return undefined;
      return typeof value === "bigint" || typeof value === "symbol" ? String(value) : value;
    }
    case "holder": {
      const contents = contentsToPrint(reading.source);
      const errors = [...contents.errors];
      return "value" in contents ? { value: contents.value, errors } : errors;
    }
    case "date":
      return reading.text;
    case "raw":
      return reading.source;
    case "opaque":
      return reading.blank ? {} : reading.text;
    case "error":
    case "record":
      return recordOf(reading.fields);
    default:
      return Array.from({ length: reading.items.length }, (_, index) => get(reading.items, index));
  }
}

function recordOf(fields: Map<string, unknown>): Fields {
  if (fields.has("__proto__")) return Object.fromEntries(fields);
  // Assigning is several times faster.
  const record: Fields = {};
  for (const [key, value] of fields) record[key] = value;
  return record;
}

/** Writing JSON counts as printing, which a sentinel allows even when it is used up. */
function contentsToPrint(holder: Fields) {
  try {
    return contentsOf(holder);
  } catch (thrown) {
    if ((thrown as Fields).code === "ERR_NONFATAL_CONSUMED") return contentsOf(holder, true);
    throw thrown;
  }
}
