/**
 * An immutable sequence that joins in constant time. Outcomes share their errors this way, so that
 * folding many of them stays linear.
 */
export type Rope<E> = readonly E[] | Joined<E>;

export interface Joined<E> {
  readonly parts: [Rope<E>, Rope<E>];
  readonly length: number;
}

/** Up to this length, copying is cheaper than sharing. */
const SHORT = 16;

export function join<E>(first: Rope<E>, second: Rope<E>): Rope<E> {
  if (!first.length || !second.length) return first.length ? first : second;
  const length = first.length + second.length;
  return length > SHORT ? { parts: [first, second], length } : (first as E[]).concat(second as E[]);
}

/** The items in one array, which the rope then keeps in place of its parts. */
export function flatten<E>(rope: Joined<E>): readonly E[] {
  // Only an earlier call leaves a part empty.
  if (!rope.parts[1].length) return rope.parts[0] as readonly E[];
  const items = [];
  const pending: Rope<E>[] = [rope];
  for (let part; (part = pending.pop());) {
    if ("parts" in part) pending.push(part.parts[1], part.parts[0]);
    else for (const item of part) items.push(item);
  }
  // `Reflect`, since the outcome may be deeply frozen.
  Reflect.set(rope, "parts", [items, []]);
  return items;
}
