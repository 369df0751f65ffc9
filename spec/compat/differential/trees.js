import { oddAtom, plainAtom, text } from "./atoms.js";
import * as containers from "./containers.js";
import { ErrorListError, Outcome } from "./library.js";
import { between, chance, oneOf, pick, times } from "./random.js";
import { tried } from "./snapshot.js";

/** Makes the parts of one tree, which may share and enclose each other. */
export class Tree {
  /** Many trees have nothing odd, or one odd part, since a fast path may give up at the first. */
  oddness = pick([0, 0, 0.05, 0.15, 0.5]);
  sharing = pick([0, 0, 0.05, 0.2]);
  /** Every container so far, filled or not. */
  containers = [];
  #left = pick([3, 8, 20]);

  /** An entry that goes straight into a writer, and so may have a `message` with no `path`. */
  pushed() {
    return chance(0.1) ? { message: text(), line: between(1, 9) } : this.entry();
  }

  /** An error, or a branch of them. */
  entry() {
    if (this.#mayShare()) return pick(this.containers).value;
    if (this.#left > 0 && chance(0.4)) {
      const kinds = chance(this.oddness) ? containers.ODD_BRANCHES : containers.BRANCHES;
      return this.#nested(kinds, () => this.entry());
    }
    if (chance(this.oddness / 4)) return this.#thrown();
    return chance(0.3) ? withMessage() : this.data();
  }

  /** What an error may be or hold. */
  data() {
    if (this.#mayShare()) return pick(this.containers).value;
    if (this.#left <= 0 || chance(0.5)) return chance(this.oddness) ? oddAtom() : plainAtom();
    if (chance(0.1)) return chance(0.5) ? issue() : this.#nested(containers.BRANCHES, text);
    const { array, record, error, ODD_DATA } = containers;
    const kinds = chance(this.oddness) ? ODD_DATA : [array, record, record, error];
    return this.#nested(kinds, () => this.data());
  }

  open(kind) {
    const container = kind(this.oddness);
    this.containers.push(chance(this.oddness / 8) ? containers.proxied(container) : container);
    return this.containers.at(-1);
  }

  #nested(kinds, make) {
    this.#left--;
    const container = this.open(pick(kinds));
    times(chance(0.03) ? between(14, 18) : between(0, 4), () => add(container, make()));
    return container.value;
  }

  #mayShare() {
    return this.containers.length > 0 && chance(this.sharing);
  }

  /** An exception that holds errors, or has them in its note. */
  #thrown() {
    this.#left--;
    const errors = [text(), this.data()];
    if (chance(0.5)) return new ErrorListError(errors);
    const fatal = containers.newError();
    return tried(() => new Outcome(1, errors).map(() => raise(fatal))).thrown;
  }
}

export function raise(thrown) {
  throw thrown;
}

/** A writer may refuse: it may be the item itself, or a mapper that threw may have finished it. */
export const add = (container, item) => tried(() => container.add(item));

const issue = () => ({ message: text(), path: ["rows", between(0, 3)] });

/** Each may be nested anywhere; see the first of the corrections. */
const withMessage = () =>
  oneOf(
    issue,
    () => ({ kind: pick(["Missing", "Invalid"]), lastError: { message: text(), token: "t" } }),
    () => ({ kind: pick(["Missing", "Invalid"]), issues: [{ message: text() }] }),
  );
