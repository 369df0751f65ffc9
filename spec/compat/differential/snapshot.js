// A snapshot has one numbered line for each object that can be reached from a value. So it shows
// identity and cycles, and which parts of a result are parts of an input that is in it too.
// It runs no getter and no trap, and reads the library's own classes by their public members.

import { types } from "node:util";
import { isReworded } from "./corrections.js";
import { ErrorList, ErrorSentinel, Outcome } from "./library.js";

/** The properties in which lists, sentinels and outcomes keep their state. */
const PRIVATE = ["content", "sentinelContent", "held", "entries", "rope"];

/** What `work` gives, or else what it throws. */
export function tried(work) {
  try {
    return work();
  } catch (thrown) {
    return { thrown };
  }
}

/** The text that `work` gives, or else a snapshot of what it throws. */
export function textOf(work) {
  const result = tried(work);
  return typeof result === "string" ? result : snapshot(result);
}

export const snapshot = (value) => survey(value).text;

/** The `text` of a snapshot, and the `objects` in it. */
export function survey(top) {
  const numbers = new Map();
  const show = (value) => {
    if (Object(value) !== value) return primitive(value);
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return "#" + numbers.get(value);
  };
  const lines = [show(top)];
  // A map's loop visits what is added meanwhile.
  for (const [object, number] of numbers) lines.push(`#${number} ${describe(object, show)}`);
  return { text: lines.join("\n"), objects: [...numbers.keys()] };
}

function primitive(value) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return value + "n";
  return Object.is(value, -0) ? "-0" : String(value);
}

function describe(object, show) {
  if (types.isProxy(object)) return "proxy";
  if (typeof object === "function") return "function";
  const held = heldBy(object, show);
  const isHidden = (key) =>
    typeof key === "symbol"
      ? key.description.startsWith("nonfatal.") && !{}.propertyIsEnumerable.call(object, key)
      : held && PRIVATE.includes(key);
  const keys = Reflect.ownKeys(object).filter((key) => !isHidden(key));
  return [
    classOf(object, show),
    held ?? builtIn(object, show),
    Object.isExtensible(object) ? "" : "closed",
    `{${keys.map((key) => property(object, key, show)).join(", ")}}`,
  ]
    .filter(Boolean)
    .join(" ");
}

function classOf(object, show) {
  const prototype = Object.getPrototypeOf(object);
  const type = prototype && Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return type?.prototype === prototype ? type.name : `extends ${show(prototype)}`;
}

function property(object, key, show) {
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  const { value, get, set } = descriptor;
  let name = String(key);
  if (!descriptor.enumerable) name += " hidden";
  if (!descriptor.configurable) name += " fixed";
  if (descriptor.writable === false) name += " read-only";
  if (isReworded(object, key)) return name;
  return `${name}: ${get || set ? `(${get ? "get" : ""}${set ? "set" : ""})` : show(value)}`;
}

/** What the engine keeps out of an object's properties. */
function builtIn(object, show) {
  if (Array.isArray(object)) return "array";
  if (types.isNativeError(object)) return "native";
  if (types.isDate(object)) return `at ${object.getTime()}`;
  if (types.isSet(object)) return items(object, show);
  if (types.isMap(object)) return pairs(object, show);
}

const items = (values, show) => `[${Array.from(values, show).join(", ")}]`;
const pairs = (map, show) => items(map, ([key, value]) => `${show(key)} => ${show(value)}`);

function heldBy(object, show) {
  try {
    if (object instanceof ErrorList) {
      const { length, dropped, total, counts = [] } = object;
      const numbers = items([length, dropped, total, object.any()], show);
      return `${items(object, show)} counted ${numbers} ${pairs(counts, show)}`;
    }
    if (object instanceof ErrorSentinel) return items(object.peek(), show);
    if (object instanceof Outcome) {
      const errors = [];
      return `${show(object.propagate(errors))} with ${items(errors, show)}`;
    }
  } catch (thrown) {
    return `throws ${thrown.name}`;
  }
}
