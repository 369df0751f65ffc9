import { type Fields, get, guarded, UNREADABLE } from "../base/values.js";
import { preview } from "../printing/preview.js";
import { classesOf } from "../reading/classes.js";
import { type Contents, contentsOf } from "../reading/contents.js";
import { ERROR_LINKS, type ErrorReading } from "../reading/read-error.js";
import type { Reading } from "../reading/read.js";

/**
 * Notes a container whose values, all or those under `keys`, are still to be turned into nodes.
 * It may refuse them for passing a limit, so no call of it is guarded.
 */
export type Defer = <T extends object>(container: T, keys?: string[]) => T;

/** Never `undefined`, so that the compiler refuses a `switch` that lacks a case. */
type WireNode = object | string | number | boolean | null;

const placeholder = (text: string) => ({ $: "placeholder", text });

/** The node for one value, with whatever it contains left to `defer`. */
export function toNode(reading: Reading, defer: Defer, stack: boolean): WireNode {
  switch (reading.form) {
    case "primitive":
      return primitiveNode(reading.value);
    case "holder":
      return holderNode(contentsOf(reading.source), defer);
    case "error":
      return errorNode(reading, defer, stack);
    case "record":
      return defer(record(reading.fields, reading.fields.keys()));
    case "Array": {
      const items = guarded(() => [...reading.items]);
      return items ? defer(items) : placeholder(UNREADABLE);
    }
    case "Map":
      return { $: "map", entries: reading.items.map((pair) => defer(pair as object)) };
    case "Set":
      return { $: "set", values: defer(reading.items) };
    case "date":
      return { $: "date", value: reading.text };
    case "raw":
    case "opaque":
      return placeholder(reading.text);
  }
}

export function primitiveNode(value: unknown): WireNode {
  switch (typeof value) {
    case "undefined":
      return { $: "undefined" };
    case "bigint":
      return { $: "bigint", value: String(value) };
    case "number":
      if (Object.is(value, -0)) return { $: "number", value: "-0" };
      return isFinite(value) ? value : { $: "number", value: String(value) };
    case "symbol":
    case "function":
      return placeholder(preview(value));
    default:
      return value as string | boolean | null;
  }
}

function holderNode(contents: Contents, defer: Defer): WireNode {
  const { value, limit, dropped, lost = dropped, total, counts } = contents;
  const errors = defer([...contents.errors]);
  if ("value" in contents) return defer({ $: "outcome", value, errors }, ["value"]);
  if (dropped === undefined) return { $: "list", errors };
  // With a cap for each kind there can be more entries than the limit, which a reader would refuse.
  const node: Fields = { $: "list", limit: Math.max(limit ?? 0, errors.length), dropped, errors };
  if (limit === undefined) node.uncapped = true;
  if (lost !== dropped) node.lost = lost;
  if (total !== errors.length + dropped) node.total = total;
  if (counts?.size) node.counts = Array.from(counts, (pair) => defer(pair));
  return node;
}

function errorNode(error: ErrorReading, defer: Defer, withStack: boolean): WireNode {
  const { fields, dataKeys, source } = error;
  const node: Fields = {
    $: "error",
    classes: guarded(() => classesOf(source), []),
    name: fields.get("name"),
    message: fields.get("message"),
  };
  const keys = ["name", "message"];
  const stack = withStack && get(source, "stack");
  if (stack) {
    node.stack = stack;
    keys.push("stack");
  }
  for (const key of ERROR_LINKS) {
    if (!fields.has(key) || dataKeys.includes(key)) continue;
    node[key] = fields.get(key);
    keys.push(key);
  }
  if (dataKeys.length) node.fields = defer(record(fields, dataKeys), dataKeys.map(escapeKey));
  return defer(node, keys);
}

/** Keys made only of `$` get one more, so that data cannot pass for a tagged node. */
const escapeKey = (key: string) => (key[0] === "$" && /^\$+$/.test(key) ? "$" + key : key);

function record(fields: Map<string, unknown>, keys: Iterable<string>): Fields {
  // Without a prototype, `__proto__` is a key like any other.
  const node = (fields.has("__proto__") ? Object.create(null) : {}) as Fields;
  for (const key of keys) node[escapeKey(key)] = fields.get(key);
  return node;
}
