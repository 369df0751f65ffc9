import { define, type Fields, get, hide, isObject, isString } from "../base/values.js";
import { Outcome } from "../outcome/outcome.js";
import { preview } from "../printing/preview.js";
import { keepFormerNote } from "../printing/former-note.js";
import { FORMER_CLASSES } from "../reading/classes.js";
import { ERROR_LINKS } from "../reading/read-error.js";
import { asSide, CapCounts } from "../splitting/cap-counts.js";
import { CappedErrorList } from "../strategies/capped-error-list.js";
import { CAP_COUNTS, BRANCH, ErrorList } from "../tree/error-list.js";
import { listFactory } from "../tree/list-factory.js";
import { type Location, refuse } from "./envelope.js";
import type { PrototypeFor } from "./error-classes.js";
import * as shapes from "./shapes.js";

/** Fills a container. `read` gives the value of a node in it. */
export type Fill = (read: (node: unknown, key: string | number) => unknown) => void;

/** What reading one node needs from the document. */
export interface DocumentContext {
  readonly prototypeFor: PrototypeFor;
  /** Queues the filling of the container at `location`. */
  defer(location: Location, fill: Fill): void;
  /** Has each node in a parsed array or record, whose `values` these are, replaced by its value. */
  adopt(location: Location, container: object, values: readonly unknown[]): void;
}

/** A key that is made only of `$` signs was written with one more. */
const isEscaped = (key: string) => key[0] === "$" && /^\$\$+$/.test(key);

/**
 * The value of one node. A container comes back before it is filled, so that a cycle can refer to it.
 *
 * Arrays, records and plain lists are most of a document, and keep what `JSON.parse` made. That gives what
 * a copy would: each node is read once, and has only ordinary properties under the usual prototype.
 */
export function fromNode(node: unknown, location: Location, context: DocumentContext): unknown {
  if (!isObject(node)) return node;
  if (Array.isArray(node)) {
    context.adopt(location, node, node);
    return node;
  }
  if (!Object.hasOwn(node, "$")) {
    if (Object.keys(node).some(isEscaped)) return filled({}, node, location, context);
    context.adopt(location, node, Object.values(node));
    return node;
  }
  if (node.$ === "list" && !("limit" in node || "dropped" in node)) {
    const errors = fieldOf(node, "errors", shapes.ARRAY, location);
    context.adopt(location, errors, errors);
    return listFactory.list(errors);
  }
  return fromTagged(node, location, context);
}

function fieldOf<T>(node: Fields, key: string, shape: shapes.Shape<T>, location: Location): T {
  const [value, [expected, fits]] = [node[key], shape];
  if (fits(value)) return value;
  return refuse(`"${key}" must be ${expected}, got ${preview(value)}`, location);
}

/** Gives `target` the properties that `fields` stands for. */
function filled(target: object, fields: Fields, location: Location, context: DocumentContext) {
  context.defer(location, (read) => {
    for (const key of Object.keys(fields)) {
      define(target, isEscaped(key) ? key.slice(1) : key, read(fields[key], key), true);
    }
  });
  return target;
}

function fromTagged(node: Fields, location: Location, context: DocumentContext): unknown {
  const field = <T>(key: string, shape: shapes.Shape<T>) => fieldOf(node, key, shape, location);
  const each = (items: unknown[], add: (value: unknown) => unknown) =>
    context.defer(location, (read) => items.forEach((item, index) => add(read(item, index))));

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
      return "fields" in node
        ? filled(error, field("fields", shapes.RECORD), location, context)
        : error;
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
