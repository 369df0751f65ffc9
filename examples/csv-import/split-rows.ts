import { CsvError, parse } from "csv-parse/sync";

/** A row, and the index of its first line. It has no cells if it opens a quote and never closes it. */
export interface Row {
  start: number;
  cells?: string[];
}

/**
 * Splits a table into rows. A quote inside a cell, as in `12" pipe`, is text. One that opens a cell
 * by mistake would swallow the rows up to the next quote, so those lines are read one at a time.
 */
export function splitRows(table: string, delimiter: string): Row[] {
  const lines = table.split("\n");
  const oneByOne = (start: number, end: number) =>
    lines.slice(start, end).flatMap((line, index) => {
      const { records, unclosed } = recordsIn(line, delimiter);
      const row = { start: start + index };
      return unclosed ? [row] : records.map(({ cells }) => ({ ...row, cells }));
    });

  const { records, unclosed } = recordsIn(table, delimiter);
  const width = records[0]?.cells.length ?? 0;
  const rows = records.flatMap(({ cells, end }): Row[] => {
    const start = end - cells.join().split("\n").length;
    return isOneRow(lines.slice(start, end), delimiter, width)
      ? [{ start, cells }]
      : oneByOne(start, end);
  });
  return unclosed ? rows.concat(oneByOne(records.at(-1)?.end ?? 0, lines.length)) : rows;
}

/** Each record with the number of its last line, and whether the text ends inside a quote. */
function recordsIn(text: string, delimiter: string) {
  const records: { cells: string[]; end: number }[] = [];
  try {
    parse(text, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_empty_values: true,
      on_record: (cells: string[], { lines }) => (records.push({ cells, end: lines }), null),
    });
    return { records, unclosed: false };
  } catch (thrown) {
    if (!(thrown instanceof CsvError && thrown.code === "CSV_QUOTE_NOT_CLOSED")) throw thrown;
    return { records, unclosed: true };
  }
}

/** Whether each line break is in a cell that is quoted properly, and no two lines are whole rows. */
function isOneRow(lines: string[], delimiter: string, width: number): boolean {
  if (lines.length === 1) return true;
  const mark = `\\u{${delimiter.codePointAt(0)!.toString(16)}}`;
  const quotedCell = new RegExp(`(?<=^|${mark})"[^"]*(?:""[^"]*)*"(?=${mark}|$)`, "gu");
  if (lines.join("\n").replace(quotedCell, "").includes("\n")) return false;
  return lines.filter((line) => line.split(delimiter).length === width).length < 2;
}
