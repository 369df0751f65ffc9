// Of an aggregate, Bun's console prints only the members, and from 1.5 not the errors of a group among
// them. Those are added below its usual text. The rest is left to Bun, since it prints more of an entry's
// data when it is given that entry alone.

import { type Host, isBun, isOldBun } from "../base/host.js";
import { define, isError } from "../base/values.js";
import { INSPECT } from "../reading/contents.js";
import { holdersIn } from "../reading/nested.js";
import { formatForConsole } from "./format.js";

// `console.log` goes this deep. Less is the caller's choice, and with more Bun finds the errors itself.
const CONSOLE_DEPTH = 2;

/** Set while Bun is asked for its usual text. */
let printing = false;

/** Has Bun's console print the groups in the instances of a thrown class. */
export function showGroupsOnBun({ prototype }: { prototype: AggregateError }): void {
  if (!isBun()) return;
  Object.defineProperty(prototype, INSPECT, {
    get(this: { errors?: unknown }) {
      // An old Bun needs this read too: it makes `errors` plain data, if that was an accessor.
      const { errors } = this;
      if (printing || isOldBun()) return;
      return Array.isArray(errors) && errors.some(isGroup) ? inspectGroups : undefined;
    },
    set(this: object, value: unknown) {
      define(this, INSPECT, value, true);
    },
  });
}

const isGroup = (entry: unknown) => !isError(entry) && holdersIn([entry]).length > 0;

/** `depth` is how many of the levels in `options` are left. Giving `this` back asks for the usual text. */
function inspectGroups(this: AggregateError, depth: number, options: { depth: number }): unknown {
  // `util.inspect` calls this too, with more options, and does well.
  if ("showHidden" in options || depth !== CONSOLE_DEPTH || depth < options.depth) return this;
  printing = true;
  try {
    const usual = (globalThis as Host).Bun!.inspect(this, options);
    return `${usual}\n${formatForConsole(this.errors.filter(isGroup))}`;
  } finally {
    printing = false;
  }
}
