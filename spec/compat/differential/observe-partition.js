import { isDeepStrictEqual } from "node:util";
import { generateArgument } from "./arguments.js";
import { fail } from "./atoms.js";
import { changeHolders, changeTree } from "./changes.js";
import { ErrorList, format, partition, serialize } from "./library.js";
import { between, chance, pick } from "./random.js";
import { snapshot, textOf, tried } from "./snapshot.js";

// A getter can make up a tree without end.
const MAX_CALLS = 400;

const TESTS = [
  () => chance(0.5),
  () => chance(0.5),
  () => chance(0.1),
  () => pick([1, "yes", {}, 0, "", null, undefined]),
  (error) => typeof error === "string",
  (_, path) => path.length % 2,
  () => true,
  () => false,
];

export function observe() {
  const { value, tree } = generateArgument();
  const test = pick(TESTS);
  const changing = pick([0, 0, 0.8]);
  const allowed = chance(0.05) ? between(0, 5) : MAX_CALLS;
  const calls = [];
  const sides = tried(() =>
    partition(value, function (...args) {
      // A long path is reused, so what it holds now is noted too.
      if (calls.push([this, ...args, args[1].length, args[1].at(-1)]) > allowed) fail();
      if (calls.length < 20 && chance(changing)) changeTree(tree);
      return test(...args);
    }),
  );
  const result = snapshot({ sides, calls, value });
  if (!Array.isArray(sides)) return { result };

  const ofSides = (show) => sides.map((side) => textOf(() => show(side))).join("\n");
  return {
    result,
    formatted: ofSides(format),
    serialized: ofSides(serialize),
    equalsPlainList: ofSides((side) => isDeepStrictEqual(side, new ErrorList(side))),
    splitAgain: chance(0.3) && ofSides((side) => partition(side, test)),
    changed: chance(0.3) && snapshot([changeHolders(sides), sides, value]),
  };
}
