// Values that hold no other generated value.

import { EventEmitter } from "node:events";
import { Point, Speaking } from "./classes.js";
import { ErrorList, ErrorSentinel, Outcome } from "./library.js";
import { between, chance, oneOf, pick } from "./random.js";

const TEXTS = ["missing", "too long", "failed at noon", ""];
const ODD_TEXTS = ["a\nb", '"\\', "[{\\", "\ud800", "é😀", "\x1b[31mred", "[circular]", "$"];
const KEYS = ["id", "kind", "type", "code", "status", "label", "name", "value", "path", "data"];
const FAULT_KEYS = ["cause", "error", "errors", "issues", "reason", "suppressed"];
const ODD_KEYS = [
  ...["__proto__", "constructor", "prototype", "toJSON", "toString", "hasOwnProperty", "stack"],
  ...["$", "$$", "$$$", "$ref", "0", "7", "-1", "01", "4294967295", "", "a.b", '"\n'],
  Symbol("key"),
];

export const key = (oddness) => pick(chance(oddness) ? ODD_KEYS : chance(0.2) ? FAULT_KEYS : KEYS);

export const text = () => (chance(0.5) ? pick(TEXTS) : `row ${between(1, 99)}`);

export const plainAtom = () =>
  oneOf(
    text,
    text,
    () => between(-5, 600),
    () => pick([true, false, null, 0.5]),
  );

/** Whether the getters that count their reads do so. Elsewhere that number is no part of a result. */
let counting = false;

export function countingReads(work) {
  counting = true;
  try {
    return work();
  } finally {
    counting = false;
  }
}

export function counter() {
  let reads = 0;
  return () => (counting ? ++reads : 0);
}

export function fail() {
  throw new Error("refused");
}

export const oddAtom = () => oneOf(oddPrimitive, oddPrimitive, oddObject, oddObject, hostile);

const oddPrimitive = () =>
  oneOf(
    () => pick([undefined, -0, NaN, Infinity, -Infinity, 1e21, 0n, -12n, 2n ** 70n]),
    () => pick([undefined, Symbol("symbol"), Symbol.iterator, ...ODD_TEXTS]),
    () => "long ".repeat(pick([12, 13, 26, 200, 1000])),
    () => (chance(0.1) ? 10n ** pick([9999n, 10000n]) : 1n),
  );

const oddObject = () =>
  oneOf(
    () => new Date(pick([0, 1e12, NaN, 8.64e15])),
    () => Object.assign(new Date(0), { toJSON: () => "own date" }),
    () => Object(pick(["boxed", 3, NaN, false, 4n, Symbol("boxed")])),
    () => pick([Buffer.from("ab"), new Uint16Array(2), new ArrayBuffer(2)]),
    () => pick([/a+/g, new WeakMap(), new DataView(new ArrayBuffer(1))]),
    () => pick([new Point(), new Speaking(), new (class Empty {})()]),
    () => pick([{}, [], new Map(), new Set(), new ErrorList(), new Outcome(1)]),
    () => Object.assign(function named() {}, chance(0.5) && { toJSON: () => "function" }),
    () => Object.setPrototypeOf({ secret: 1 }, EventEmitter.prototype),
    () => Object.create(Object.defineProperty(new Point(), "status", { get: () => 404 })),
    () => Object.assign([], { [pick([2, 20, 20, 1_000_001])]: "after holes" }),
    () => JSON.rawJSON?.("1e1000"),
    () => ({ toJSON: pick([fail, String, (at) => typeof at, () => undefined, () => 5n]) }),
    usedUpSentinel,
  );

function usedUpSentinel() {
  const sentinel = new ErrorSentinel(["handled"]);
  sentinel.ignore();
  return chance(0.3) ? sentinel : undefined;
}

function hostile() {
  const target = pick([{ id: 1 }, ["item"], new Error("behind a proxy")]);
  const trap = pick(["get", "has", "ownKeys", "getPrototypeOf", "getOwnPropertyDescriptor"]);
  const { proxy, revoke } = Proxy.revocable(target, { [trap]: fail });
  if (chance(0.3)) revoke();
  return proxy;
}
