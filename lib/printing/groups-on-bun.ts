// Of an aggregate, Bun's console prints only the members, and of a group among them not its errors.
// It does print those of a group that it is given alone.

import { type Host, isBun } from "../base/host.js";
import { define, isError } from "../base/values.js";
import { INSPECT } from "../reading/contents.js";
import { holdersIn } from "../reading/nested.js";
import { formatForConsole } from "./format.js";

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

function inspectGroups(this: AggregateError, depth: number, options: { depth: number }): unknown {
  // `util.inspect` calls this too, with more options, and does well. Giving it back asks for the usual text.
  if ("showHidden" in options) return this;
  printing = true;
  try {
    return `${this.stack}\n${belowStack(this, depth, options)}`;
  } finally {
    printing = false;
  }
}

/** `depth` is how many of the levels in `options` are left. */
function belowStack(thrown: AggregateError, depth: number, options: { depth: number }): string {
  const usual = (value: unknown) => (globalThis as Host).Bun!.inspect(value, { ...options, depth });
  if (depth > CONSOLE_DEPTH) return usual(thrown);
  // Given an `Error` alone, Bun prints data that it would hide inside a logged object, at any depth.
  if (depth < options.depth) return formatForConsole(thrown.errors);
  return thrown.errors.map(usual).join("\n");
}
