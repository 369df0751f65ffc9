import { type Fields, isObject, tagOf } from "../base/values.js";
import { contentsOf } from "./contents.js";
import { read } from "./read.js";

/** What makes an object what it is, as values that equal objects share. */
interface Makeup {
  type: unknown;
  parts: readonly unknown[];
  unordered?: boolean;
}

// Members of a map or set that differ only below this depth are compared in the order they have.
const FINGERPRINT_DEPTH = 32;

/** Compares by structure, through nested lists and cycles, without recursion. */
export function equal(first: unknown, second: unknown): boolean {
  const pending = [first, second];
  const { leaderOf, join } = equivalence();
  const fingerprint = fingerprints();
  const inOrder = ({ parts, unordered }: Makeup) =>
    unordered && parts.length > 1
      ? [...parts].sort((a, b) => fingerprint(a) - fingerprint(b))
      : parts;
  while (pending.length) {
    const a = pending.pop();
    const b = pending.pop();
    if (a === b || Object.is(a, b)) continue;
    if (!isObject(a) || !isObject(b)) return false;
    if (leaderOf(a) === leaderOf(b)) continue;
    join(a, b);
    const [ofA, ofB] = [makeupOf(a), makeupOf(b)];
    if (ofA.type !== ofB.type || ofA.parts.length !== ofB.parts.length) return false;
    const partsOfB = inOrder(ofB);
    for (const [index, part] of inOrder(ofA).entries()) pending.push(part, partsOfB[index]);
  }
  return true;
}

function makeupOf(object: Fields): Makeup {
  const reading = read(object, "held");
  if (reading.form === "holder") {
    const contents = contentsOf(object);
    const type = "value" in contents;
    return { type, parts: [contents.value, contents.dropped ?? 0, ...contents.errors] };
  }
  const tag = tagOf(object);
  const type = (Object.getPrototypeOf(object) as object | null)?.constructor?.name ?? tag;
  if ("items" in reading) {
    return { type, parts: reading.items, unordered: reading.form !== "Array" };
  }
  if ("fields" in reading) {
    return { type, parts: [...reading.fields].sort(([a], [b]) => (a < b ? -1 : 1)).flat() };
  }
  if (reading.form === "primitive") return { type, parts: [reading.value] };
  if (reading.form === "raw") return { type: "raw", parts: [reading.text] };
  if (tag.endsWith("Array")) return { type, parts: [...(object as unknown as number[])] };
  if (tag === "URL") return { type, parts: [object.href] };
  // What shows no data may hide some, so it equals only itself.
  return { type: /^(Date|RegExp)$/.test(tag) ? type : object, parts: [reading.text] };
}

/** Classes of objects that are taken to be equal. Each comparison joins two, which bounds the work. */
function equivalence() {
  const links = new Map<object, object>();
  const leaderOf = (member: object): object => {
    for (let next; (next = links.get(member)); member = next) {
      links.set(member, links.get(next) ?? next);
    }
    return member;
  };
  return { leaderOf, join: (a: object, b: object) => links.set(leaderOf(a), leaderOf(b)) };
}

/** Numbers values so that equal ones get the same number. */
function fingerprints(): (value: unknown) => number {
  const values = new Map<unknown, number>();
  const shapes = new Map<unknown, number>();
  const byDepth: Map<unknown, number>[] = [];
  const numberIn = (numbers: Map<unknown, number>, key: unknown) =>
    numbers.get(key) ?? numbers.set(key, values.size + shapes.size + 1).get(key)!;
  return function fingerprint(value: unknown, depth = 0): number {
    if (!isObject(value)) return numberIn(values, value);
    if (depth === FINGERPRINT_DEPTH) return 0;
    const known = (byDepth[depth] ??= new Map<unknown, number>());
    if (!known.has(value)) {
      const { type, parts, unordered } = makeupOf(value);
      const numbers = Array.from(parts, (part) => fingerprint(part, depth + 1));
      if (unordered) numbers.sort();
      known.set(value, numberIn(shapes, [numberIn(values, type), ...numbers].join()));
    }
    return known.get(value)!;
  };
}
