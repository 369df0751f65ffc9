import { err, ok, Result } from "neverthrow";
import { checkRow } from "../rows.js";

function readRow(row) {
  const errors = [];
  return checkRow(row, errors) ? ok(row) : err({ label: row.id, errors });
}

export function neverthrow(rows) {
  return Result.combineWithAllErrors(rows.map(readRow)).match(
    (good) => ({ good, groups: [] }),
    (groups) => ({ groups }),
  );
}
