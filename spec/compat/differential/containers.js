// A container is a `value` that starts empty, and an `add` that puts another value in it. So one can
// be given a value that encloses it, and can be changed while it is read.

import { runInNewContext } from "node:vm";
import { counter, fail, key, text } from "./atoms.js";
import { ERROR_CLASSES, Point, Report, Row, Wrapper } from "./classes.js";
import { CappedErrorList, ErrorList, ErrorSentinel, group, Outcome } from "./library.js";
import { between, chance, oneOf, pick } from "./random.js";

const foreign = runInNewContext("({ Object, Array, Error })");

const FLAGS = { enumerable: true, configurable: true };

const put = (object, name, value, enumerable = true) =>
  Reflect.defineProperty(object, name, { ...FLAGS, value, writable: true, enumerable });

const pushing = (value, to = value) => ({ value, add: (item) => to.push(item) });

/** No item takes the place of an earlier one. */
function keyed(value, oddness, define = put) {
  const add = (item) => {
    const name = key(oddness);
    const isTaken = Object.hasOwn(value, name);
    define(value, isTaken ? `field${Reflect.ownKeys(value).length}` : name, item);
  };
  return { value, add };
}

export const array = () => pushing([]);
export const record = (oddness) => keyed({}, oddness);

export function newError() {
  const error = new (pick([Error, Error, TypeError, ...ERROR_CLASSES]))(text());
  if (chance(0.1)) error.stack = pick(["Error: own\n    at run (main.js:3:4)", "", undefined]);
  if (chance(0.05)) delete error.stack;
  return error;
}

/** The first item is its cause. */
export function error(oddness) {
  const { value, add } = keyed(newError(), oddness);
  const addLink = (item) => put(value, "cause", item, chance(0.2));
  return { value, add: (item) => ("cause" in value ? add : addLink)(item) };
}

export function collection() {
  const value = pick([new Map(), new Set()]);
  if (value instanceof Set) return { value, add: (item) => value.add(item) };
  const add = (item) => (chance(0.3) ? value.set(item, 1) : value.set(`key ${value.size}`, item));
  return { value, add };
}

/** Each item is behind a getter, which may give a new object each time. */
function withGetters(oddness) {
  const value = pick([{}, {}, new Point(), newError()]);
  Object.defineProperty(value, "reads", { ...FLAGS, get: pick([counter(), counter(), fail]) });
  return keyed(value, oddness, (object, name, item) => {
    const get = pick([() => item, () => [item], () => ({ item }), () => new ErrorList([item])]);
    Reflect.defineProperty(object, name, { ...FLAGS, get });
  });
}

function withToJson(oddness) {
  const { value: data, add } = pick([array, record, error])(oddness);
  const toJSON = oneOf(
    () => () => data,
    () => (at) => ({ at, data }),
    () => (at) => (at === "0" ? "first" : [data]),
    () => () => ({ data, toJSON: fail }),
    () => fail,
  );
  const value = pick([{ hidden: 1 }, [1], newError(), new Map(), new ErrorList(["entry"])]);
  put(value, "toJSON", toJSON, chance(0.5));
  return { value, add };
}

function oddArray() {
  const value = pick([new Row(), new foreign.Array(), new Array(2), []]);
  oneOf(
    () => (value.extra = "no item"),
    () => Object.defineProperty(value, 0, { ...FLAGS, get: pick([counter(), fail]) }),
    () => put(value, Symbol.iterator, () => ["iterated"].values(), false),
  );
  return pushing(value);
}

const oddRecord = (oddness) =>
  keyed(
    oneOf(
      () => Object.create(pick([null, null, { inherited: 1 }, { toJSON: () => "inherited" }])),
      () => new (pick([Point, Wrapper, foreign.Object, foreign.Error]))(),
      () => ({ [Symbol.toStringTag]: pick(["Tagged", "Map", "Date", "Error", "Number"]) }),
      () => Object.defineProperty({}, "unlisted", { value: 1 }),
      () => Object.assign(new Error(), pick([{}, { name: 7 }, { message: 5n }])),
    ),
    oddness,
  );

/** The first item is its value. */
function outcomeOf() {
  const value = new Outcome(undefined);
  let added = 0;
  const hold = (item) => new Outcome(item).integrate(value, () => item);
  return { value, add: (item) => (added++ ? value.push(item) : hold(item)) };
}

export function proxied({ value, add }) {
  return { value: new Proxy(value, {}), add };
}

export const ODD_DATA = [collection, withGetters, withToJson, oddArray, oddRecord, outcomeOf];

const KINDS = [(leaf) => typeof leaf, (leaf) => leaf.kind, (leaf) => String(leaf).length % 3];

export const cap = () =>
  pushing(new CappedErrorList(between(0, 4), chance(0.5) ? { by: pick(KINDS) } : undefined));

export const list = () => pushing(new ErrorList());
export const outcome = () => pushing(new Outcome(pick([1, undefined, { rows: [1] }])));
export const sentinel = () => pushing(new ErrorSentinel());
export const subclassed = () => pushing(new Report());

export function aggregate() {
  const value = new AggregateError([], text());
  return pushing(value, value.errors);
}

function suppressed() {
  const value = Object.assign(new Error("suppressed"), { name: "SuppressedError" });
  let added = 0;
  return { value, add: (item) => put(value, added++ ? "error" : "suppressed", item, false) };
}

/** Ways to make an entry of a list. */
export const mapper = () =>
  oneOf(
    () => group(text()),
    () => group(between(0, 9)),
    () => (errors) => ({ kind: "Step", errors, id: 1 }),
    () => (errors) => Object.assign(new Point(), { errors }),
    () => (errors) => Object.assign(newErrorWith({}), { errors }),
    () => (errors) => newErrorWith({ cause: newErrorWith({ cause: errors }) }),
    () => (errors) => ["in an array", errors],
    () => (errors) => Object.freeze({ errors, again: errors }),
  );

const newErrorWith = (options) => new TypeError("step failed", options);

export function grouped() {
  const { value, add } = list();
  return { value: { label: text(), errors: value }, add };
}

function wrapped() {
  const { value, add } = oneOf(list, list, cap, cap, subclassed);
  return { value: mapper()(value), add };
}

function twoLists() {
  const [left, right] = [list(), oneOf(list, cap)];
  const value = Object.assign(Object.create(pick([null, Object.prototype])), { left: left.value });
  Object.defineProperties(value, {
    right: { enumerable: true, get: () => right.value },
    unlisted: { value: 1 },
    [Symbol("key")]: { ...FLAGS, value: 2 },
  });
  return { value, add: (item) => pick([left, right]).add(item) };
}

/** A child of `writer` that stays open. */
export const childOf = (writer, map = mapper()) => writer[pick(["sublist", "subwriter"])](map);

/** Items go to it, to its open children and to theirs. */
export function withChildren(oddness, { value } = oneOf(list, list, cap, sentinel)) {
  const writers = [value];
  const add = (item) => {
    if (chance(0.5)) writers.push(childOf(pick(writers), chance(oddness / 8) ? fail : mapper()));
    (chance(0.7) ? writers.at(-1) : pick(writers)).push(item);
  };
  return { value, add };
}

/** What `partition` goes into. */
export const BRANCHES = [grouped, grouped, grouped, wrapped, list, cap, twoLists, withChildren];

export const ODD_BRANCHES = [outcome, sentinel, subclassed, aggregate, suppressed];
