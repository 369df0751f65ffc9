import { DontCare, ErrorList, group, Outcome, scoped } from "nonfatal";
import { checkRow } from "../rows.js";

function readRows(rows, errors) {
  const good = [];
  for (const row of rows) if (checkRow(row, errors.subwriter(group(row.id)))) good.push(row);
  return good;
}

export function inline(rows) {
  const errors = new ErrorList();
  // The read is timed too, since it runs the mappers.
  return { good: readRows(rows, errors), groups: errors.toArray(), kept: errors };
}

export function dontCare(rows) {
  return { good: readRows(rows, DontCare) };
}

export function scopedSubwriter(rows) {
  const good = [];
  const errors = new ErrorList();
  for (const row of rows) {
    if (scoped(errors.subwriter(group(row.id)), (fields) => checkRow(row, fields))) good.push(row);
  }
  return { good, groups: errors.toArray(), kept: errors };
}

export function inlineArrow(rows) {
  const good = [];
  const errors = new ErrorList();
  for (const row of rows) {
    const fields = errors.subwriter((errors) => ({ label: row.id, errors }));
    if (checkRow(row, fields)) good.push(row);
  }
  return { good, groups: errors.toArray() };
}

export function scopedArrow(rows) {
  const good = [];
  const errors = new ErrorList();
  for (const row of rows) {
    const child = errors.subwriter((errors) => ({ label: row.id, errors }));
    if (scoped(child, (fields) => checkRow(row, fields))) good.push(row);
  }
  return { good, groups: errors.toArray() };
}

function combine(outcomes) {
  const groups = [];
  return { values: Outcome.all(outcomes).propagate(groups), groups };
}

function readRow(row) {
  const errors = [];
  return checkRow(row, errors) ? new Outcome(row) : new Outcome(row, [{ label: row.id, errors }]);
}

export const newOutcome = (rows) => combine(rows.map(readRow));

const buildRow = (row) =>
  Outcome.build((errors) => {
    checkRow(row, errors.subwriter(group(row.id)));
    return row;
  });

export const buildOutcome = (rows) => combine(rows.map(buildRow));
