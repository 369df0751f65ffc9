// Of an aggregate, Bun's console prints only the members, and of a group among them not its errors.

import { type Host, isBun } from "../base/host.js";
import { hide, isError } from "../base/values.js";
import { INSPECT } from "../reading/contents.js";
import { holdersIn } from "../reading/nested.js";
import { formatForConsole } from "./format.js";

/** Has Bun's console print the groups in the instances of a thrown class. */
export function showGroupsOnBun({ prototype }: { prototype: AggregateError }): void {
  if (isBun()) hide(prototype, INSPECT, inspectGroups);
}

const isGroup = (entry: unknown) => !isError(entry) && holdersIn([entry]).length > 0;

function inspectGroups(this: AggregateError, _depth: number, options: object): unknown {
  const { errors } = this as { errors: unknown };
  // `util.inspect` calls this too, with more options, and does well. Giving it back asks for the usual text.
  if ("showHidden" in options || !Array.isArray(errors) || !errors.some(isGroup)) return this;
  const textOf = (entry: unknown) =>
    isGroup(entry) ? formatForConsole([entry]) : (globalThis as Host).Bun!.inspect(entry, options);
  return [this.stack, ...errors.map(textOf)].join("\n");
}
