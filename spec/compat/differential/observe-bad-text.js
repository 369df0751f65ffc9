import { spoil } from "./bad-text.js";
import { deep, generate, small } from "./layouts.js";
import { ErrorList, serialize } from "./library.js";
import { limitsFor } from "./observe-wire.js";
import { assertClassesUnchanged } from "./prototypes.js";
import { chance, times } from "./random.js";
import { observeRestored } from "./restoring.js";
import { tried } from "./snapshot.js";

const TEXTS_PER_CASE = 4;

export function observe() {
  const { root } = generate(chance(0.85) ? small : deep);
  const written = tried(() => serialize(root));
  const good = typeof written === "string" ? written : serialize(new ErrorList([[]]));
  const aspects = times(TEXTS_PER_CASE, (index) => {
    const text = spoil(good);
    const observed = { text, ...observeRestored(text, chance(0.2) ? limitsFor(text) : undefined) };
    return Object.entries(observed).map(([aspect, value]) => [`${aspect} ${index}`, value]);
  });
  assertClassesUnchanged();
  return Object.fromEntries(aspects.flat());
}
