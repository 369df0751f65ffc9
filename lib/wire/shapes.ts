import { type Fields, isObject, isString } from "../base/values.js";
import { MAX_KINDS_COUNTED } from "../reading/contents.js";
import { MAX_DIGITS } from "./envelope.js";

export const isRecord = (node: unknown): node is Fields => isObject(node) && !Array.isArray(node);

/** What a key of a tagged node must hold: in words, and as a test. */
export type Shape<T> = [expected: string, fits: (value: unknown) => value is T];

const shape = <T>(expected: string, fits: (value: unknown) => boolean) =>
  [expected, fits] as Shape<T>;
const text = (expected: string, pattern: RegExp) =>
  shape<string>(expected, (value) => isString(value) && pattern.test(value));
export const countFrom = (least: number) =>
  shape<number>(
    `an integer of ${least} or more`,
    (value) => Number.isInteger(value) && (value as number) >= least,
  );

export const PRESENT = shape("present", (value) => value !== undefined);
export const STRING = shape<string>("a string", isString);
export const ARRAY = shape<unknown[]>("an array", Array.isArray);
export const RECORD = shape<Fields>("an object", isRecord);
export const NUMBER = text("NaN, Infinity, -Infinity or -0", /^(NaN|-?Infinity|-0)$/);
export const BIGINT = text(`at most ${MAX_DIGITS} digits`, new RegExp(`^-?\\d{1,${MAX_DIGITS}}$`));
export const DATE = shape<string | null>(
  "an ISO date in UTC, with milliseconds",
  (value) => value === null || (isString(value) && new Date(value).toJSON() === value),
);
export const PAIRS = shape<unknown[][]>(
  "an array of pairs",
  (value) =>
    Array.isArray(value) && value.every((pair) => Array.isArray(pair) && pair.length === 2),
);
export const COUNTS = shape<[unknown, number][]>(
  `at most ${MAX_KINDS_COUNTED + 1} pairs of a kind and a count`,
  (value) =>
    PAIRS[1](value) &&
    value.length <= MAX_KINDS_COUNTED + 1 &&
    value.every(([, count]) => countFrom(0)[1](count)),
);
