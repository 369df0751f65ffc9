/** An object seen as a bag of unknown properties. */
export type Fields = Record<PropertyKey, unknown>;

/** What stands in for a value whose getter or proxy throws. */
export const UNREADABLE = "[unreadable]";

export const isObject = (value: unknown): value is Fields => typeof value === "object" && !!value;

export const isString = (value: unknown): value is string => typeof value === "string";

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Fields | undefined)?.then === "function";

/** The result of `read`, or `fallback` if it throws: any value may be hostile. */
export function guarded<T, F = undefined>(read: () => T, fallback?: F): T | F {
  try {
    return read();
  } catch {
    return fallback as F;
  }
}

/** Reads a property without ever throwing. */
export function get(object: Fields, key: PropertyKey): unknown {
  try {
    return object[key];
  } catch {
    return UNREADABLE;
  }
}

/** The built-in kind of a value, such as `Map`. Unlike `instanceof`, it holds across realms. */
export const tagOf = (value: unknown): string => ({}).toString.call(value).slice(8, -1);

export const isError = (value: unknown): value is Error & Fields =>
  value instanceof Error || tagOf(value) === "Error";

/** Goes by name, because compiled `using` builds its own where the class is missing. */
export const isSuppressed = (value: unknown): value is { error: unknown; suppressed: unknown } =>
  isObject(value) && get(value, "name") === "SuppressedError" && "suppressed" in value;

/** The properties in which errors carry other errors, hidden from `Object.keys`. */
export const ERROR_LINKS = ["cause", "errors", "error", "suppressed"];

/** An object's data as pairs: its own fields and, for an error, everything but the stack. */
export function fieldsOf(object: Fields): [string, unknown][] {
  let keys = Object.keys(object);
  if (isError(object)) {
    const links = ERROR_LINKS.filter((key) => Object.hasOwn(object, key));
    keys = [...new Set(["name", "message", ...links, ...keys])].filter((key) => key !== "stack");
  }
  return keys.map((key) => [key, get(object, key)]);
}

/** The members of an array, `Map` or `Set`. */
export const itemsOf = (value: unknown): unknown[] | undefined =>
  Array.isArray(value)
    ? value
    : /^(Map|Set)$/.test(tagOf(value))
      ? [...(value as Iterable<unknown>)]
      : undefined;

/** Adds a property that deep equality and logs pass over. Unless writable, no proxy could wrap it. */
export const hide = <T extends object>(object: T, key: PropertyKey, value: unknown): T =>
  Object.defineProperty(object, key, { value, writable: true });
