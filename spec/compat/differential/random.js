// The one stream of random numbers. Each case starts it anew, so a case can be run alone.

import { createHash } from "node:crypto";

let state = 1;

export function reseed(text) {
  state = createHash("sha256").update(text).digest().readInt32LE() || 1;
}

/** Marsaglia's xorshift, scaled to lie between 0 and 1. */
function next() {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) / 2 ** 32;
}

export const chance = (probability) => next() < probability;

/** Both ends are included. */
export const between = (least, most) => least + Math.floor(next() * (most - least + 1));

export const pick = (items) => items[between(0, items.length - 1)];

/** Calls one of `makers`. */
export const oneOf = (...makers) => pick(makers)();

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
