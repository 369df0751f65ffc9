import { ErrorList, group } from "nonfatal";
import { checkRow } from "../rows.js";

export function usingSubwriter(rows) {
  const good = [];
  const errors = new ErrorList();
  for (const row of rows) {
    using fields = errors.subwriter(group(row.id));
    if (checkRow(row, fields)) good.push(row);
  }
  return { good, groups: errors.toArray() };
}

export function usingSublist(rows) {
  const good = [];
  const errors = new ErrorList();
  for (const row of rows) {
    using fields = errors.sublist(group(row.id));
    if (checkRow(row, fields)) good.push(row);
  }
  return { good, groups: errors.toArray() };
}

class Nothing {
  [Symbol.dispose]() {}
}

/** What `using` itself costs. */
export function disposingArrays(rows) {
  const good = [];
  const groups = [];
  for (const row of rows) {
    using _nothing = new Nothing();
    const errors = [];
    if (checkRow(row, errors)) good.push(row);
    else groups.push({ label: row.id, errors });
  }
  return { good, groups };
}
