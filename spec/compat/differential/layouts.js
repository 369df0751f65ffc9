// The overall shapes of a tree: small, wide, deep, or with parts that repeat.

import { text } from "./atoms.js";
import * as containers from "./containers.js";
import { ErrorList, group } from "./library.js";
import { between, chance, oneOf, pick, times } from "./random.js";
import { add, Tree } from "./trees.js";

const { aggregate, array, cap, collection, error, grouped, list, outcome, record } = containers;

/** A group is two levels of data and one of a path, so half of each threshold is here too. */
const THRESHOLDS = [4, 8, 8, 16, 16, 32, 32, 64, 64, 128, 250, 500];

export const nearThreshold = () => pick(THRESHOLDS) + between(-3, 2);

/** A `root`, which is a list or an outcome, and the `tree` that it is of. */
export function generate(layout = chance(0.55) ? small : pick([deep, deep, deep, ...LARGE])) {
  const tree = new Tree();
  const withChildren = (oddness) => containers.withChildren(oddness, oneOf(list, cap));
  const roots = layout === small ? [list, cap, outcome, withChildren] : [list, list, outcome];
  const top = tree.open(pick([list, ...roots]));
  layout(tree, top);
  return { root: top.value, tree };
}

export function small(tree, top) {
  times(between(0, 6), () => add(top, tree.pushed()));
}

function wide(tree, top) {
  const parent = chance(0.5) ? top : tree.open(pick([grouped, cap, array, record]));
  times(pick([31, 65, 101, 130, 260]), () => add(parent, tree.entry()));
  if (parent !== top) add(top, parent.value);
}

const LINKS = [
  [grouped],
  [grouped],
  [list],
  [array],
  [record],
  [error],
  [outcome, aggregate, grouped],
  [array, record, error, collection, list, outcome],
  containers.BRANCHES.filter((kind) => kind !== cap),
];

/** A chain of containers, with cycles, short cuts and shared parts between its levels. */
export function deep(tree, top) {
  const kinds = pick(LINKS);
  const chain = [top, ...times(nearThreshold(), () => pick(kinds)(0))];
  const someLevel = () =>
    oneOf(
      () => pick(chain),
      () => chain[nearThreshold()] ?? top,
      () => chain.at(-between(1, 2)),
    );
  const decorate = () => {
    const part = tree.entry();
    times(between(0, 3), () => add(someLevel(), part));
    if (chance(0.4)) add(someLevel(), someLevel().value);
    if (chance(0.2)) add(chain.at(-1), chain.at(-between(1, 2)).value);
  };
  if (chance(0.3)) decorate();
  chain.slice(1).forEach(({ value }, above) => add(chain[above], value));
  times(between(1, 3), () => add(chain.at(-1), chance(0.5) ? text() : tree.entry()));
  if (chance(0.35)) touchEveryLevel(chain);
  else times(between(0, 2), decorate);
  tree.containers.push(...chain);
}

/** Finds a fault that shows at one depth alone. */
function touchEveryLevel(chain) {
  const part = group("shared")(new ErrorList(["left", { id: 1 }]));
  const touch = pick([
    (level) => add(chain.at(-1), level.value),
    (level) => add(level, level.value),
    (level) => add(level, part),
    (level) => add(level, text()),
  ]);
  chain.forEach(touch);
}

function deepAndOpen(tree, top) {
  const value = new ErrorList();
  let writer = value;
  times(nearThreshold(), (level) => {
    writer = containers.childOf(writer, group(level));
    if (chance(0.05)) writer.push(tree.entry());
  });
  writer.push(text());
  add(top, value);
}

/** Each level holds the next one twice. */
function doubled(levels, wrap) {
  let value = chance(0.5) ? text() : { id: 1, text: "x".repeat(pick([63, 64, 130])) };
  times(levels, () => (value = wrap([value, value])));
  return value;
}

/** Where `[repeated]` begins shows how everything before it was counted. */
function repeating(tree, top) {
  pick([small, small, deep])(tree, top);
  const items = times(pick([14, 15, 16, 17, 150]), (index) => index);
  const part = pick([items, { ...items }, { items }, new ErrorList([[items]])]);
  times(between(0, 3), () => add(pick(tree.containers), part));
  const huge = oneOf(
    () => doubled(between(11, 40), (pair) => pair),
    () => doubled(between(11, 40), ([left, right]) => ({ left, right, part })),
    () => ({ rows: times(between(80, 120), () => ({ part })) }),
    // `leaves` and `partition` visit every occurrence of these.
    () => doubled(between(3, 7), (pair) => ({ part, errors: new ErrorList(pair) })),
  );
  add(chance(0.7) ? top : tree.containers.at(-1), huge);
  small(tree, top);
}

const LARGE = [wide, deepAndOpen, repeating, repeating];
