import { needCount } from "../base/misuse.js";
import { clip, clipStart, oneLine } from "../printing/escape.js";
import { WireError } from "../printing/wire-error.js";

// docs/wire-format.md describes the format.
export const FORMAT = "nonfatal";
export const VERSION = 1;

/** Of a bigint, since converting one takes more than linear time. */
export const MAX_DIGITS = 10_000;

/** The limits that `serialize` and `deserialize` share. */
export interface WireLimits {
  /** How many containers may enclose one another. The default is 500. */
  maxDepth?: number | undefined;
  /** How many characters the text may have. The default is 256 Mi. */
  maxLength?: number | undefined;
}

export function limitsOf({ maxDepth = 500, maxLength = 2 ** 28 }: WireLimits) {
  if (maxDepth !== Infinity) needCount(maxDepth, "maxDepth");
  if (maxLength !== Infinity) needCount(maxLength, "maxLength");
  return {
    maxDepth,
    checkDepth(depth: number, location?: Location): void {
      if (depth > maxDepth) {
        refuse(`nested deeper than maxDepth (${maxDepth}); flatten it or raise that`, location);
      }
    },
    checkLength(length: number): void {
      if (length > maxLength) {
        refuse(`longer than maxLength (${maxLength}); split it or raise that`);
      }
    },
  };
}

export type Limits = ReturnType<typeof limitsOf>;

/** Where a value stands: under `key` in the container at `outer`. */
export interface Location {
  outer?: Location;
  key: string | number;
  depth: number;
}

export const TOP: Location = { key: "", depth: 0 };

export const inside = (outer: Location, key: string | number): Location => ({
  outer,
  key,
  depth: outer.depth + 1,
});

export function refuse(why: string, location?: Location, options?: { cause: unknown }): never {
  const keys = [];
  for (; location?.outer; location = location.outer) keys.push(location.key);
  const path = keys.reverse().join(".") || "the top";
  const message = `At ${clipStart(path, 200)}: ${clip(why, 300)}`;
  throw new WireError(oneLine(message), options);
}
