// Changes that a program makes to a tree, during a walk or after one.

import { ErrorList, group, Outcome } from "./library.js";
import { between, oneOf, pick } from "./random.js";
import { survey, tried } from "./snapshot.js";

const MAX_CHANGED = 12;

/** Changes one container of `tree`, which is often the top one. */
export function changeTree({ containers }) {
  const { value, add } = pick([containers[0], pick(containers)]);
  tried(() => {
    const list = value.errors ?? value;
    oneOf(
      () => add("added"),
      () => add({ id: "added" }),
      () => add({ label: "added", errors: new ErrorList(["inside"]) }),
      () => (Array.isArray(list) ? list.pop() : list.drain()),
      () => list.update((entry) => [entry]),
      () => (value.errors = new ErrorList(["replaced"])),
    );
  });
}

/** Changes the first lists and outcomes in `value` each in its own way, to show what they share. */
export function changeHolders(value) {
  const isHolder = (one) => one instanceof ErrorList || one instanceof Outcome;
  const holders = survey(value).objects.filter(isHolder).slice(0, MAX_CHANGED);
  return holders.map((holder, index) =>
    tried(() => {
      const way = holder instanceof Outcome ? 0 : between(0, 4);
      if (way === 0) return holder.push(`pushed to ${index}`);
      if (way === 1) return holder.drain();
      if (way === 2) return holder.update((entry) => [entry]);
      const child = holder.sublist(group(index));
      child.push(`pushed under ${index}`);
      if (way === 3) child.finish();
    }),
  );
}
