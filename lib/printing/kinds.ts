// A kind is what errors that differ only in their data have in common.

import { guarded, isString, UNREADABLE } from "../base/values.js";
import type { ErrorReading } from "../reading/read-error.js";
import type { RecordReading } from "../reading/read.js";
import { clip, oneLine, withoutColours } from "./escape.js";
import { fieldOf, leadOf, lineOf, RESULTS, TAGS } from "./line.js";
import { Preview } from "./preview.js";
import { firstFields, type Reader } from "./reader.js";

const MAX_KINDS_SHOWN = 10;
const KIND_ROOM = 80;

/** Fields that make a kind of their own, though the words around them are the same. */
const MARKS = [...RESULTS.filter((key) => key !== "code"), "severity"];

/** How services spell `code`. A `zipCode` or a `productCode` is data. */
const CODE =
  /^((err|error|fault|failure|reason|result|response|decline|exit|status|sql)[_-]?)?code$/i;

const QUOTED = /"(?:\\.|[^"\\])*(?:"|$)|(?<!\w)'[^']*'|`[^`]*`/g;
// Hexadecimal ids and UUIDs count as numbers.
const NUMBER = /\b(?=[a-f-]*\d)[\da-f-]{8,}\b|\d+(?:\.\d+)?/gi;

/** An error's other codes; its tags and code, or else its masked words; and its marks. */
export function kindOf(entry: unknown, reader: Reader, ownLine: () => string | undefined): string {
  return guarded(() => {
    const reading = reader.read(entry);
    const lead = leadOf(entry, reading, new Preview(reader));
    const words = () => masked(ownLine() ?? lead?.text ?? lineOf(entry, reader));
    if (!("fields" in reading)) return words();
    // A class that speaks for itself says more than its `type` does.
    const tags = lead?.from === "itself" ? "" : tagsOf(reading);
    return codesOf(reading) + (tags || words()) + marksOf(reading);
  }, UNREADABLE);
}

/** These come before the words and do not replace them, since many faults may share one. */
function codesOf(reading: RecordReading | ErrorReading): string {
  let codes = "";
  for (const [key, value] of firstFields(reading)) {
    if (!CODE.test(key) || RESULTS.includes(key)) continue;
    if (isString(value) && value) codes += clip(value, KIND_ROOM) + " ";
    else if (typeof value === "number") codes += `${key} ${value} `;
  }
  return codes;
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

function marksOf({ fields }: RecordReading | ErrorReading): string {
  let marks = "";
  for (const key of MARKS) {
    const value = fields.get(key);
    if (isString(value) || typeof value === "number") marks += `, ${key}: ${clip(`${value}`, 20)}`;
  }
  return marks && ` (${marks.slice(2)})`;
}

function masked(line: string): string {
  const [first] = withoutColours(clip(line, 4 * KIND_ROOM)).split("\n", 1);
  return first!.replace(QUOTED, '"…"').replace(NUMBER, "#");
}

/**
 * The commonest kinds first. If there are too many, the middle gives way: the rare matter most.
 * An example stands in for its kind where that would say no more.
 */
export function kindLines(
  counts: ReadonlyMap<string, number>,
  exampleOf: (kind: string) => string = oneLine,
): string[] {
  const sorted = [...counts].sort(([, a], [, b]) => b - a);
  const middle = sorted.splice(MAX_KINDS_SHOWN / 2, sorted.length - MAX_KINDS_SHOWN);
  const width = String(sorted[0]?.[1]).length + 2;
  const lines = sorted.flatMap(([kind, count]) => {
    const [name, example] = [oneLine(kind), exampleOf(kind)];
    const times = `${String(count).padStart(width)} × `;
    if (example === name) return times + clip(name, KIND_ROOM);
    if (count === 1) return times + example;
    if (!/\p{L}/u.test(name) && /[#…]/.test(name)) return `${times}such as ${example}`;
    return [times + clip(name, KIND_ROOM), `${" ".repeat(times.length)}first: ${example}`];
  });
  if (middle.length) {
    const count = middle.reduce((sum, [, more]) => sum + more, 0);
    lines.push(`  and ${count} of other kinds`);
  }
  return lines;
}
