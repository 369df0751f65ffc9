// A kind is what errors that differ only in their data have in common.

import { get, guarded, isError, isObject, isString, UNREADABLE } from "../base/values.js";
import type { ErrorReading } from "../reading/read-error.js";
import type { RecordReading } from "../reading/read.js";
import { clip, withoutColours } from "./escape.js";
import { fieldOf, leadOf, lineOf, RESULTS, TAGS } from "./line.js";
import { Preview } from "./preview.js";
import { firstFields, type Reader } from "./reader.js";

export const KIND_ROOM = 80;

/** Fields that make a kind of their own, though the words around them are the same. */
const MARKS = [...RESULTS.filter((key) => key !== "code"), "severity"];

/** How services spell `code`. A `zipCode` or a `productCode` is data. */
const CODE =
  /^((err|error|fault|failure|reason|result|response|decline|exit|status|sql)[_-]?)?code$/i;

const QUOTED = /"(?:\\.|[^"\\])*(?:"|$)|(?<!\w)'[^']*'|`[^`]*`/g;
// Hexadecimal ids and UUIDs count as numbers.
const NUMBER = /\b(?=[a-f-]*\d)[\da-f-]{8,}\b|\d+(?:\.\d+)?/gi;

export interface Kind {
  /** An error's tags and code, or else its masked words; and its marks. */
  readonly name: string;
  /** Its codes under other keys than `code`. */
  readonly codes: string;
}

export function kindOf(entry: unknown, reader: Reader, ownLine: () => string | undefined): Kind {
  const find = () => {
    const reading = reader.read(entry);
    const lead = leadOf(entry, reading, new Preview(reader));
    const words = () => masked(ownLine() ?? lead?.text ?? lineOf(entry, reader));
    if (!("fields" in reading)) return { name: words(), codes: "" };
    // A class that speaks for itself says more than its `type` does.
    const tags = lead?.from === "itself" ? "" : tagsOf(reading);
    return { name: (tags || words()) + marksOf(reading), codes: codesOf(reading) };
  };
  return guarded(find, { name: UNREADABLE, codes: "" });
}

/** These come before the words and do not replace them, since many faults may share one. */
function codesOf(reading: RecordReading | ErrorReading): string {
  const codes = new Set<string>();
  for (const [key, value] of firstFields(reading)) {
    if (!CODE.test(key) || RESULTS.includes(key)) continue;
    if (isString(value) && value) codes.add(clip(value, KIND_ROOM) + " ");
    else if (typeof value === "number") codes.add(`${key} ${value} `);
  }
  return [...codes].join("");
}

function tagsOf(reading: RecordReading | ErrorReading): string {
  let tags = "";
  for (const key of TAGS) {
    const value = fieldOf(reading, key);
    if (isString(value) && value) tags += " " + clip(value, KIND_ROOM);
    else if (key === "code" && typeof value === "number") tags += ` code ${value}`;
  }
  return tags.slice(1);
}

/** Whether a server would take `status` for anything but a failure. */
export const isSuccessStatus = (status: unknown): boolean =>
  (isString(status) || typeof status === "number") && Number(status) >= 100 && Number(status) < 400;

function marksOf({ form, fields }: RecordReading | ErrorReading): string {
  // `attempt` leaves a status such as 127 or 302 in the thrown object, which is the cause of its `Error`.
  const cause = form === "error" && fields.get("cause");
  const thrown = isObject(cause) && !isError(cause) ? cause : {};
  let marks = "";
  for (const key of MARKS) {
    const left = key.startsWith("status") && get(thrown, key);
    const value = fields.get(key) ?? (isSuccessStatus(left) && left);
    if (isString(value) || typeof value === "number") marks += `, ${key}: ${clip(`${value}`, 20)}`;
  }
  return marks && ` (${marks.slice(2)})`;
}

function masked(line: string): string {
  const [first] = withoutColours(clip(line, 4 * KIND_ROOM)).split("\n", 1);
  return first!.replace(QUOTED, '"…"').replace(NUMBER, "#");
}
