import { generateArgument } from "./arguments.js";
import { changeTree } from "./changes.js";
import { labels, leaves } from "./library.js";
import { between, chance, pick } from "./random.js";
import { snapshot, textOf, tried } from "./snapshot.js";

// A getter can make up a tree without end.
const MAX_LEAVES = 400;

export function observe() {
  const { value, tree } = generateArgument();
  const changing = pick([0, 0, 0.1, 0.5]);
  const wanted = chance(0.2) ? between(1, 4) : MAX_LEAVES;
  const readsPathsLate = chance(0.5);
  const [found, paths] = [[], []];

  const iterable = leaves(value);
  const ending = tried(() => {
    if (chance(changing)) changeTree(tree);
    for (const leaf of iterable) {
      if (!readsPathsLate) paths.push(leaf.path);
      if (found.push(leaf) === wanted) break;
      if (found.length < 20 && chance(changing)) changeTree(tree);
    }
  });
  paths.push(...found.map(({ path }) => path));
  return {
    leaves: snapshot({ ending, found, paths, value }),
    afterwards: snapshot([String(iterable), iterable[Symbol.iterator]().next()]),
    labels: found.length && textOf(() => labels(paths.at(-1).slice(-5)).join("/")),
  };
}
