import assert from "node:assert";
import { countingReads } from "./atoms.js";
import { generate } from "./layouts.js";
import { ErrorSentinel, Outcome } from "./library.js";
import { chance, pick } from "./random.js";
import { survey, textOf, tried } from "./snapshot.js";

export function observe() {
  const { root, tree } = generate();
  const value = chance(0.8)
    ? root
    : pick([new ErrorSentinel([root]), new Outcome(tree.data(), [root])]);
  const text = countingReads(() => textOf(() => JSON.stringify(value)));
  const result = tried(() => ({ copy: value.toJSON() }));
  const [copy, input] = [survey(result), survey(value)];
  if ("copy" in result) assertDisjoint(copy.objects, new Set(input.objects));
  return {
    text,
    structure: copy.text,
    withReplacer: chance(0.1) && textOf(() => JSON.stringify({ value }, (_, part) => part)),
    input: input.text,
  };
}

function assertDisjoint(copied, own) {
  const isShared = (object) => own.has(object) && !JSON.isRawJSON?.(object);
  assert(!copied.some(isShared), "toJSON gave an object of its input");
}
