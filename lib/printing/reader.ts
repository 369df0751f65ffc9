import { printableContents } from "../reading/contents.js";
import { read } from "../reading/read.js";
import { Remembered } from "./remembered.js";

/** How many fields of one record are looked at. A value with more parts is read only once. */
const WIDE = 100;

/** Reads values for one piece of printing, in which many errors may share one huge value. */
export class Reader {
  /** `wants` says what the caller asked to see of each error, beyond the usual. */
  constructor(readonly wants: { fields?: boolean | undefined; stack?: boolean | undefined } = {}) {}

  readonly read = remembering(read, (reading) =>
    "fields" in reading ? reading.fields.size : "items" in reading ? reading.items.length : 0,
  );
  readonly values = remembering(
    (fields: Map<string, unknown>) => [...fields.values()],
    ({ length }) => length,
  );
  readonly remembered = remembering(
    (exception: unknown) => Remembered.for(exception),
    (entry) => entry?.errors.length ?? 0,
  );
  readonly contents = remembering(printableContents, ({ errors }) => errors.length);
}

function remembering<K, V>(compute: (key: K) => V, widthOf: (value: V) => number) {
  const wide = new Map<K, V>();
  // An entry is asked for several times in a row.
  let last: [K, V] | undefined;
  return (key: K): V => {
    if (last && Object.is(last[0], key)) return last[1];
    const value = wide.get(key) ?? compute(key);
    if (widthOf(value) > WIDE) wide.set(key, value);
    last = [key, value];
    return value;
  };
}

export function firstFields({ fields }: { fields: Map<string, unknown> }): [string, unknown][] {
  const first = [];
  for (const field of fields) if (first.push(field) === WIDE) break;
  return first;
}
