import { Outcome } from "../outcome/outcome.js";
import { preview } from "../report/describe.js";
import { ERROR_LINKS, type Fields, get, isObject, isString } from "../report/values.js";
import { CappedErrorList } from "../strategies/capped-error-list.js";
import { ErrorList } from "../tree/error-list.js";
import { MAX_DIGITS, type Place, refuse } from "./envelope.js";

/** What reading one node needs from the document. */
export interface Reader {
  prototypes: Map<unknown, object>;
  /** Queues the filling of the container at `place`. `read` gives the value of a node in it. */
  defer(place: Place, fill: (read: (node: unknown, key: string | number) => unknown) => void): void;
}

export const isRecord = (node: unknown): node is Fields => isObject(node) && !Array.isArray(node);

const BIGINT = /* @__PURE__ */ new RegExp(`^-?\\d{1,${MAX_DIGITS}}$`);

const isCount = (node: unknown): node is number => Number.isInteger(node) && (node as number) >= 0;

const matches =
  (pattern: RegExp) =>
  (node: unknown): node is string =>
    isString(node) && pattern.test(node);

const isArray = (node: unknown): node is unknown[] => Array.isArray(node);

/** The value of one node. A container comes back empty, so that a cycle can refer to it. */
export function fromNode(node: unknown, place: Place, reader: Reader): unknown {
  if (!isObject(node)) return node;
  const field = <T>(key: string, expected: string, fits: (value: unknown) => value is T): T => {
    const value = node[key];
    return fits(value)
      ? value
      : refuse(`"${key}" must be ${expected}, got ${preview(value)}`, place);
  };
  const each = (items: unknown[], add: (value: unknown) => unknown) =>
    reader.defer(place, (read) => items.forEach((item, index) => add(read(item, index))));
  const fill = <T extends object>(target: T, fields: Fields) => {
    reader.defer(place, (read) => {
      for (const key of Object.keys(fields)) {
        define(target, /^\$\$+$/.test(key) ? key.slice(1) : key, read(fields[key], key), true);
      }
    });
    return target;
  };

  if (isArray(node)) {
    const array: unknown[] = [];
    each(node, (item) => array.push(item));
    return array;
  }
  if (!Object.hasOwn(node, "$")) return fill({}, node);
  switch (node.$) {
    case "undefined":
      return undefined;
    case "placeholder":
      return field("text", "a string", isString);
    case "number":
      return +field("value", "NaN, Infinity, -Infinity or -0", matches(/^(NaN|-?Infinity|-0)$/));
    case "bigint":
      return BigInt(field("value", `at most ${MAX_DIGITS} digits`, matches(BIGINT)));
    case "date": {
      if (node.value === null) return new Date(NaN);
      return new Date(
        field(
          "value",
          "an ISO date in UTC",
          (value): value is string => isString(value) && new Date(value).toJSON() === value,
        ),
      );
    }
    case "set": {
      const set = new Set();
      each(field("values", "an array", isArray), (value) => set.add(value));
      return set;
    }
    case "map": {
      const map = new Map();
      const pairs = field(
        "entries",
        "an array of pairs",
        (value): value is unknown[][] =>
          isArray(value) && value.every((pair) => isArray(pair) && pair.length === 2),
      );
      reader.defer(place, (read) =>
        pairs.forEach(([key, value], index) => map.set(read(key, index), read(value, index))),
      );
      return map;
    }
    case "list": {
      const errors = field("errors", "an array", isArray);
      const list =
        "limit" in node || "dropped" in node
          ? Object.assign(
              new CappedErrorList(
                field(
                  "limit",
                  "a count of at least the entries",
                  (value): value is number => isCount(value) && value >= errors.length,
                ),
              ),
              { dropped: field("dropped", "a count", isCount) },
            )
          : new ErrorList();
      each(errors, (error) => list.push(error));
      return list;
    }
    case "outcome": {
      const outcome = new Outcome<unknown, unknown>(undefined);
      const value = field("value", "present", (value): value is unknown => value !== undefined);
      reader.defer(place, (read) => Object.assign(outcome, { held: read(value, "value") }));
      each(field("errors", "an array", isArray), (error) => outcome.push(error));
      return outcome;
    }
    case "error": {
      const known = field("classes", "an array", isArray).find((name) =>
        reader.prototypes.has(name),
      );
      // A real error with its prototype swapped, so that no constructor of the user's runs.
      const error = Object.setPrototypeOf(
        new Error(),
        reader.prototypes.get(known ?? "Error")!,
      ) as Fields;
      delete error.stack;
      for (const key of ["name", "message"])
        field(key, "present", (value): value is unknown => value !== undefined);
      reader.defer(place, (read) => {
        for (const key of ["name", "message", "stack", ...ERROR_LINKS]) {
          if (!Object.hasOwn(node, key)) continue;
          const value = read(node[key], key);
          if (key !== "name" || value !== get(error, key)) define(error, key, value, false);
        }
      });
      return "fields" in node ? fill(error, field("fields", "an object", isRecord)) : error;
    }
    default:
      return refuse(`unknown node type ${preview(node.$)}`, place);
  }
}

/** Defining, unlike assigning, runs no setter: `__proto__` stays data. */
function define(target: object, key: string, value: unknown, enumerable: boolean): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}
