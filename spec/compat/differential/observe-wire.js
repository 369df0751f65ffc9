import { countingReads } from "./atoms.js";
import { generate, nearThreshold } from "./layouts.js";
import { Outcome, serialize } from "./library.js";
import { assertClassesUnchanged } from "./prototypes.js";
import { between, chance, oneOf, pick } from "./random.js";
import { observeRestored } from "./restoring.js";
import { snapshot, textOf } from "./snapshot.js";

export function observe() {
  const { root, tree } = generate();
  const value = chance(0.85) ? root : new Outcome(root, [tree.entry()]);
  const text = countingReads(() => textOf(() => serialize(value)));
  const whole = textOf(() => serialize(value, { maxDepth: Infinity }));
  const options = { stack: pick([true, false, undefined]), ...limitsFor(whole) };
  const withOptions = textOf(() => serialize(value, options));
  const restored = observeRestored(whole, chance(0.3) ? limitsFor(whole) : undefined);
  assertClassesUnchanged();
  return { text, whole, withOptions, ...restored, input: snapshot(value) };
}

/** Limits that `text` may or may not pass. */
export function limitsFor({ length }) {
  const maxDepth = oneOf(
    () => between(0, 6),
    nearThreshold,
    () => pick([undefined, Infinity]),
  );
  const maxLength = pick([length - 1, length, between(0, length), between(0, 40)]);
  return { maxDepth, maxLength: chance(0.35) ? Math.max(0, maxLength) : undefined };
}
