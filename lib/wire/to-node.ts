import {
  ERROR_LINKS,
  type Fields,
  get,
  guarded,
  isError,
  isObject,
  itemsOf,
  tagOf,
  UNREADABLE,
} from "../base/values.js";
import { preview } from "../printing/describe.js";
import { type Contents, contentsOf } from "../reading/contents.js";

/** Notes a container whose values, all or those under `keys`, are still to be turned into nodes. */
export type Defer = <T extends object>(container: T, keys?: string[]) => T;

const placeholder = (text: string) => ({ $: "placeholder", text });

/** The node for one value, with whatever it contains left to `defer`. */
export function toNode(value: unknown, defer: Defer, stack: boolean): unknown {
  if (!isObject(value)) return primitiveNode(value);
  const contents = contentsOf(value);
  if (contents) return holderNode(contents, defer);
  return guarded(() => objectNode(value, defer, stack), placeholder(UNREADABLE));
}

function primitiveNode(value: unknown): unknown {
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
      return value;
  }
}

function holderNode(contents: Contents, defer: Defer): unknown {
  const { value, limit, dropped } = contents;
  const errors = defer([...contents.errors]);
  return "value" in contents
    ? defer({ $: "outcome", value, errors }, ["value"])
    : { $: "list", limit, dropped, errors };
}

function objectNode(object: Fields, defer: Defer, stack: boolean): unknown {
  if (isError(object)) return errorNode(object, defer, stack);
  const tag = tagOf(object);
  const items = itemsOf(object);
  if (tag === "Map") return { $: "map", entries: items!.map((pair) => defer(pair as object)) };
  if (tag === "Set") return { $: "set", values: defer(items!) };
  if (items) return defer(items.slice());
  if (tag === "Date") return { $: "date", value: (object as unknown as Date).toJSON() };
  const [type] = classesOf(object);
  if (type !== undefined && typeof object.toJSON === "function") {
    const data = (object as { toJSON(): unknown }).toJSON();
    if (!isObject(data)) return primitiveNode(data);
    return defer(itemsOf(data)?.slice() ?? record(data, Object.keys(data)));
  }
  if (tag === "RegExp") return placeholder(preview(object));
  const keys = tag === "Object" ? Object.keys(object) : [];
  // An emitter, such as a socket, is a live thing, and an instance without fields hides its data.
  const travels =
    type === undefined
      ? tag === "Object"
      : keys.length && !object.addListener && !object.addEventListener;
  return travels ? defer(record(object, keys)) : placeholder(`[${type || tag}]`);
}

function errorNode(error: Error & Fields, defer: Defer, stack: boolean): unknown {
  const fields = Object.keys(error).filter((key) => key !== "stack");
  const links = ERROR_LINKS.filter((key) => Object.hasOwn(error, key) && !fields.includes(key));
  const parts = record(error, [
    "name",
    "message",
    ...(stack && get(error, "stack") ? ["stack"] : []),
    ...links,
  ]);
  const node: Fields = { $: "error", classes: classesOf(error), ...parts };
  if (fields.length) node.fields = defer(record(error, fields));
  return defer(node, Object.keys(parts));
}

/** The names of an object's classes, nearest first and without `Object`. */
function classesOf(object: object): string[] {
  const names = [];
  let prototype = Object.getPrototypeOf(object) as object | null;
  // The bound ends a chain that a proxy makes up.
  for (
    let above;
    prototype && (above = Object.getPrototypeOf(prototype) as object | null) && names.length < 32;
    prototype = above
  ) {
    names.push(String(prototype.constructor?.name));
  }
  return names;
}

/** Keys made only of `$` get one more, so that data cannot pass for a tagged node. */
const record = (object: Fields, keys: string[]): Fields =>
  Object.fromEntries(keys.map((key) => [/^\$+$/.test(key) ? "$" + key : key, get(object, key)]));
