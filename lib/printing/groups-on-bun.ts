// Of an aggregate, Bun's console prints only the members, and of a group among them not its errors.
// It does print those of a group that it is given alone.

import { type Host, isBun } from "../base/host.js";
import { define, isError } from "../base/values.js";
import { INSPECT } from "../reading/contents.js";
import { holdersIn } from "../reading/nested.js";

// `console.log` goes this deep. Asked for more, Bun finds the errors in a group by itself.
const CONSOLE_DEPTH = 2;

/** Set while Bun is asked for its usual text, in which an entry may lead back to the list. */
let printing = false;

/** Has Bun's console print the groups in the instances of a thrown class. */
export function showGroupsOnBun({ prototype }: { prototype: AggregateError }): void {
  if (!isBun()) return;
  // A getter, since before Bun 1.5 a method that gives its error back is called again without end.
  Object.defineProperty(prototype, INSPECT, {
    get(this: { errors?: unknown }) {
      const { errors } = this;
      return !printing && Array.isArray(errors) && errors.some(isGroup) ? inspectGroups : undefined;
    },
    set(this: object, value: unknown) {
      define(this, INSPECT, value, true);
    },
  });
}

const isGroup = (entry: unknown) => !isError(entry) && holdersIn([entry]).length > 0;

function inspectGroups(this: AggregateError, depth: number, options: object): unknown {
  // `util.inspect` calls this too, with more options, and does well. Giving it back asks for the usual text.
  if ("showHidden" in options) return this;
  const usual = (value: unknown) => (globalThis as Host).Bun!.inspect(value, options);
  printing = true;
  try {
    const below = depth > CONSOLE_DEPTH ? [usual(this)] : this.errors.map(usual);
    return [this.stack, ...below].join("\n");
  } finally {
    printing = false;
  }
}
