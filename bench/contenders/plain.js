import { checkRow, hasEmail, hasName, hasQuantity } from "../rows.js";

export function arrays(rows) {
  const good = [];
  const groups = [];
  for (const row of rows) {
    const errors = [];
    if (checkRow(row, errors)) good.push(row);
    else groups.push({ label: row.id, errors });
  }
  return { good, groups, kept: groups };
}

/** Runs all three checks, as `checkRow` does, and reports nothing. */
function isValid(row) {
  let valid = true;
  if (!hasName(row)) valid = false;
  if (!hasQuantity(row)) valid = false;
  if (!hasEmail(row)) valid = false;
  return valid;
}

export function checksOnly(rows) {
  const good = [];
  for (const row of rows) if (isValid(row)) good.push(row);
  return { good };
}

function readPair(row) {
  const errors = [];
  return { value: row, errors: checkRow(row, errors) ? [] : [{ label: row.id, errors }] };
}

/** What `Outcome` and `Outcome.all` do, written by hand. */
export function pairs(rows) {
  const values = [];
  const groups = [];
  for (const { value, errors } of rows.map(readPair)) {
    values.push(value);
    for (const error of errors) groups.push(error);
  }
  return { values, groups };
}
