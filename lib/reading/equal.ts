import { type Fields, fieldsOf, isObject, tagOf } from "../base/values.js";
import { contentsOf } from "./contents.js";

/** Compares by structure, through nested lists and cycles, without recursion. */
export function equal(first: unknown, second: unknown): boolean {
  const pending = [first, second];
  const compared = new Map<unknown, Set<unknown>>();
  while (pending.length) {
    const a = pending.pop();
    const b = pending.pop();
    if (a === b || Object.is(a, b) || compared.get(a)?.has(b)) continue;
    if (!isObject(a) || !isObject(b)) return false;
    compared.set(a, (compared.get(a) ?? new Set()).add(b));
    const partsOfA = partsOf(a);
    const partsOfB = partsOf(b);
    if (partsOfA.length !== partsOfB.length) return false;
    for (const [index, part] of partsOfA.entries()) pending.push(part, partsOfB[index]);
  }
  return true;
}

/** What makes an object what it is, in an order that equal objects share. */
function partsOf(object: Fields): unknown[] {
  const contents = contentsOf(object);
  if (contents) {
    return ["value" in contents, contents.value, contents.dropped ?? 0, ...contents.errors];
  }
  const tag = tagOf(object);
  const type = (Object.getPrototypeOf(object) as object | null)?.constructor?.name ?? tag;
  if (/^(Map|Set|.*Array)$/.test(tag)) return [type, ...(object as unknown as unknown[])];
  if (/^(Date|RegExp|URL)$/.test(tag)) {
    return [type, String(tag === "Date" ? +object : (object as unknown))];
  }
  const fields = fieldsOf(object).sort(([a], [b]) => (a < b ? -1 : 1));
  // An instance that shows no data may hide some, so it equals only itself.
  return [fields.length || type === "Object" ? type : Symbol(), ...fields.flat()];
}
