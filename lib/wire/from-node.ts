import { define, type Fields, get, hide, isObject, isString } from "../base/values.js";
import { Outcome } from "../outcome/outcome.js";
import { preview } from "../printing/preview.js";
import { keepFormerNote } from "../printing/stack.js";
import { FORMER_CLASSES } from "../reading/classes.js";
import { ERROR_LINKS } from "../reading/read-error.js";
import { asSide, CapCounts } from "../splitting/cap-counts.js";
import { CappedErrorList } from "../strategies/capped-error-list.js";
import { CAP_COUNTS, BRANCH, ErrorList } from "../tree/error-list.js";
import { type Location, refuse } from "./envelope.js";
import type { PrototypeFor } from "./error-classes.js";
import * as shapes from "./shapes.js";

/** What reading one node needs from the document. */
export interface DocumentContext {
  prototypeFor: PrototypeFor;
  /** Queues the filling of the container at `location`. `read` gives the value of a node in it. */
  defer(
    location: Location,
    fill: (read: (node: unknown, key: string | number) => unknown) => void,
  ): void;
}

/** The value of one node. A container comes back empty, so that a cycle can refer to it. */
export function fromNode(node: unknown, location: Location, context: DocumentContext): unknown {
  if (!isObject(node)) return node;
  const field = <T>(key: string, [expected, fits]: shapes.Shape<T>): T => {
    const value = node[key];
    if (fits(value)) return value;
    return refuse(`"${key}" must be ${expected}, got ${preview(value)}`, location);
  };
  const each = (items: unknown[], add: (value: unknown) => unknown) =>
    context.defer(location, (read) => items.forEach((item, index) => add(read(item, index))));
  const fill = <T extends object>(target: T, fields: Fields) => {
    context.defer(location, (read) => {
      for (const key of Object.keys(fields)) {
        define(target, /^\$\$+$/.test(key) ? key.slice(1) : key, read(fields[key], key), true);
      }
    });
    return target;
  };

  if (Array.isArray(node)) {
    const array: unknown[] = [];
    each(node, (item) => array.push(item));
    return array;
  }
  if (!Object.hasOwn(node, "$")) return fill({}, node);
  switch (node.$) {
    case "undefined":
      return undefined;
    case "placeholder":
      return field("text", shapes.STRING);
    case "number":
      return Number(field("value", shapes.NUMBER));
    case "bigint":
      return BigInt(field("value", shapes.BIGINT));
    case "date":
      return new Date(field("value", shapes.DATE) ?? NaN);
    case "set": {
      const set = new Set();
      each(field("values", shapes.ARRAY), (value) => set.add(value));
      return set;
    }
    case "map": {
      const map = new Map();
      const pairs = field("entries", shapes.PAIRS);
      context.defer(location, (read) =>
        pairs.forEach(([key, value], index) => map.set(read(key, index), read(value, index))),
      );
      return map;
    }
    case "list": {
      const errors = field("errors", shapes.ARRAY);
      if (!("limit" in node || "dropped" in node)) {
        const list = new ErrorList();
        each(errors, (error) => list.push(error));
        return list;
      }
      const limit = field("limit", shapes.countFrom(errors.length));
      const dropped = field("dropped", shapes.countFrom(0));
      const countAt = (key: string, usual: number) =>
        key in node ? field(key, shapes.countFrom(0)) : usual;
      const [lost, total] = [countAt("lost", dropped), countAt("total", errors.length + dropped)];
      const pairs = "counts" in node ? field("counts", shapes.COUNTS) : [];
      const cap = node.uncapped === true ? undefined : new CappedErrorList(limit);
      const list = cap ?? new ErrorList();
      // As errors that return, which are not counted again.
      each(errors, (error) => list[BRANCH]().putBack(error));
      context.defer(location, (read) => {
        const counts = new Map(pairs.map(([kind, count], index) => [read(kind, index), count]));
        const restored = cap?.[CAP_COUNTS] ?? new CapCounts();
        restored.restore(errors.length, { dropped, lost, total, counts });
        if (!cap) asSide(list, restored);
      });
      return list;
    }
    case "outcome": {
      const outcome = new Outcome<unknown, unknown>(undefined);
      const value = field("value", shapes.PRESENT);
      context.defer(location, (read) => Object.assign(outcome, { held: read(value, "value") }));
      each(field("errors", shapes.ARRAY), (error) => outcome.push(error));
      return outcome;
    }
    case "error": {
      const classes = field("classes", shapes.ARRAY).filter(isString);
      const prototype = context.prototypeFor(classes, node.name);
      const error = blankError(prototype, node);
      if (prototype.constructor.name !== classes[0]) hide(error, FORMER_CLASSES, classes);
      for (const key of ["name", "message"]) field(key, shapes.PRESENT);
      context.defer(location, (read) => {
        for (const key of ["name", "message", "stack", ...ERROR_LINKS]) {
          if (!Object.hasOwn(node, key)) continue;
          const value = read(node[key], key);
          if (key !== "name" || value !== get(error, key)) define(error, key, value, false);
        }
        keepFormerNote(error);
      });
      return "fields" in node ? fill(error, field("fields", shapes.RECORD)) : error;
    }
    default:
      return refuse(`unknown node type ${preview(node.$)}`, location);
  }
}

/** A real error with its prototype swapped, so that no constructor of the user's runs. */
function blankError(prototype: object, { name }: Fields): Fields {
  const { DOMException } = globalThis as { DOMException?: new (text: "", name: string) => Error };
  // Its getters work only on what its own constructor made.
  const isDom = DOMException && Object.create(prototype) instanceof DOMException;
  const real = isDom ? new DOMException("", isString(name) ? name : "Error") : new Error();
  const error = Object.setPrototypeOf(real, prototype) as Fields;
  delete error.stack;
  return error;
}
