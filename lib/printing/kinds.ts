import { guarded, UNREADABLE } from "../base/values.js";
import type { Reading } from "../reading/read.js";
import { clip, escapeControls } from "./escape.js";
import { fieldOf, tagKeyOf } from "./line.js";

const MAX_KINDS = 10;
const KIND_ROOM = 80;

const QUOTED = /"(?:\\.|[^"\\])*(?:"|$)|(?<!\w)'[^']*'|`[^`]*`/g;
// Hexadecimal ids and UUIDs count as numbers.
const NUMBER = /\b(?=[a-f-]*\d)[\da-f-]{8,}\b|\d+(?:\.\d+)?/gi;

/** What errors that differ only in their data have in common: a tag or code, or a masked line. */
export function kindOf(reading: Reading, line: () => string): string {
  return guarded(() => {
    if ("fields" in reading) {
      const key = tagKeyOf(reading);
      if (key) return clip(fieldOf(reading, key) as string, KIND_ROOM);
      const code = fieldOf(reading, "code");
      if (typeof code === "number") return `code ${code}`;
    }
    const [first] = line()
      .slice(0, 4 * KIND_ROOM)
      .split("\n", 1);
    return first!.replace(QUOTED, '"…"').replace(NUMBER, "#");
  }, UNREADABLE);
}

/** The commonest kinds first. If there are too many, the middle gives way: the rare matter most. */
export function kindLines(counts: ReadonlyMap<string, number>): string[] {
  const sorted = [...counts].sort(([, a], [, b]) => b - a);
  const middle = sorted.splice(MAX_KINDS / 2, sorted.length - MAX_KINDS);
  const width = String(sorted[0]?.[1]).length + 2;
  const lines = sorted.map(
    ([kind, count]) =>
      `${String(count).padStart(width)} × ${clip(escapeControls(kind), KIND_ROOM)}`,
  );
  if (middle.length) {
    const count = middle.reduce((sum, [, more]) => sum + more, 0);
    lines.push(`  and ${count} of other kinds`);
  }
  return lines;
}
