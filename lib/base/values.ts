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
export function get(object: object, key: PropertyKey): unknown {
  try {
    return (object as Fields)[key];
  } catch {
    return UNREADABLE;
  }
}

/** The built-in kind of a value, such as `Map`. Unlike `instanceof`, it holds across realms. */
export const tagOf = (value: unknown): string => ({}).toString.call(value).slice(8, -1);

export function isError(value: unknown): value is Error & Fields {
  if (value instanceof Error) return true;
  // One of another realm, as under Jest.
  const tag = {}.toString.call(value);
  return tag === "[object Error]" || tag === "[object DOMException]";
}

/** Goes by name, because compiled `using` builds its own where the class is missing. */
export const isSuppressed = (value: unknown): value is { error: unknown; suppressed: unknown } =>
  isObject(value) && get(value, "name") === "SuppressedError" && "suppressed" in value;

/** Under this key, a thrown list has the `cause` that stands in for an error in its own tree. */
export const STAND_IN_CAUSE = Symbol.for("nonfatal.standInCause");

/** Whether `error` has a `cause`, other than a stand-in. That one's error is in its tree, and must count once. */
export const hasRealCause = (error: object): boolean =>
  "cause" in error && !(STAND_IN_CAUSE in error && error[STAND_IN_CAUSE] === get(error, "cause"));

/** Adds a property that deep equality and logs pass over. Unless writable, no proxy could wrap it. */
export const hide = <T extends object>(object: T, key: PropertyKey, value: unknown): T =>
  Object.defineProperty(object, key, { value, writable: true });

/** Makes an ordinary property. Defining, unlike assigning, runs no setter: `__proto__` stays data. */
export function define(
  target: object,
  key: PropertyKey,
  value: unknown,
  enumerable: boolean,
): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** An own property as it is stored. A proxy such as Vue's wraps what is read, but no descriptor. */
export const unwrapped = <T>(object: object, key: PropertyKey): T =>
  Object.getOwnPropertyDescriptor(object, key)!.value as T;
