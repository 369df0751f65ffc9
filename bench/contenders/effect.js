import { Effect } from "effect";
import { checkRow } from "../rows.js";

function readRow(row) {
  const errors = [];
  return checkRow(row, errors) ? Effect.succeed(row) : Effect.fail({ label: row.id, errors });
}

export function effect(rows) {
  const [good, groups] = Effect.runSync(Effect.partition(rows, readRow));
  return { good, groups };
}
