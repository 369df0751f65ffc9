// An import of several files that writes a line for each fault, and keeps three of each kind.
import { CappedErrorList, group, tap } from "nonfatal";
import { checkRow } from "../rows.js";

const ROWS_IN_A_FILE = 10_000;
const kindOf = (fault) => fault.field;
const lineFor = (fault, place) => JSON.stringify({ place, fault }) + "\n";

// In the shape whose digest is checked.
const result = (lines, total) => ({ groups: [{ label: total, errors: lines }] });

export function closure(rows) {
  const [lines, kept, counts] = [[], [], new Map()];
  for (let start = 0; start < rows.length; start += ROWS_IN_A_FILE) {
    const file = `file ${start}`;
    for (const row of rows.slice(start, start + ROWS_IN_A_FILE)) {
      const push = (fault) => {
        const place = [file, row.id];
        const count = (counts.get(kindOf(fault)) ?? 0) + 1;
        counts.set(kindOf(fault), count);
        if (count <= 3) kept.push({ place, fault });
        lines.push(lineFor(fault, place));
      };
      checkRow(row, { push });
    }
  }
  return result(
    lines,
    [...counts.values()].reduce((sum, count) => sum + count, 0),
  );
}

export function tapped(rows) {
  const lines = [];
  const summary = new CappedErrorList(3, { by: kindOf });
  const errors = tap(summary, (fault, path) =>
    lines.push(
      lineFor(
        fault,
        path.map(({ label }) => label),
      ),
    ),
  );
  for (let start = 0; start < rows.length; start += ROWS_IN_A_FILE) {
    const file = errors.subwriter(group(`file ${start}`));
    for (const row of rows.slice(start, start + ROWS_IN_A_FILE)) {
      checkRow(row, file.subwriter(group(row.id)));
    }
  }
  return result(lines, summary.total);
}
