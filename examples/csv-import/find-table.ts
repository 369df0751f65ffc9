import type { ErrorCollector } from "nonfatal";
import { Warning } from "./problem.js";

const MAX_TITLE_LINES = 50;

/** Finds where the table starts, below any title rows or `sep=` line, and what separates its cells. */
export function findTable(text: string, columns: string[], warnings: ErrorCollector<Warning>) {
  const top = text.split("\n", MAX_TITLE_LINES + 1);
  const declared = /^"?sep=(.)"?\s*$/i.exec(top[0]!)?.[1];
  const marks = [declared ?? [], ",", ";", "\t", "|"].flat();

  // The header is the line that names the most columns. One that lacks some is refused later.
  let best = { named: 0, linesAbove: declared ? 1 : 0, delimiter: marks[0]! };
  for (const [linesAbove, line] of top.entries()) {
    for (const delimiter of marks) {
      const cells = line.split(delimiter).map((cell) => cell.replaceAll('"', "").trim());
      const named = columns.filter((name) => cells.some((cell) => cell.toLowerCase() === name));
      if (named.length > best.named) best = { named: named.length, linesAbove, delimiter };
    }
  }

  const above = top.slice(0, best.linesAbove);
  for (const [index, line] of above.entries()) {
    if (!/[^\s,;]/.test(line)) continue;
    warnings.push(new Warning(`skipped line ${index + 1}, above the header: ${line.slice(0, 80)}`));
  }
  const start = above.reduce((length, line) => length + line.length + 1, 0);
  return { table: text.slice(start), delimiter: best.delimiter, linesAbove: best.linesAbove };
}
