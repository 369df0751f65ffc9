import { misuse } from "../base/misuse.js";
import { get, guarded, isError, isObject, isString } from "../base/values.js";
import { isHolder } from "../reading/contents.js";
import { detailOf } from "./detail.js";
import { oneLine } from "./escape.js";
import { keyOfStep, lineOf } from "./line.js";
import { preview } from "./preview.js";
import { Reader } from "./reader.js";

/**
 * A place as text, for the `path` that `leaves`, `tap`, `partition` or `leaf` gives. A group gives its
 * label, and any other branch its line. If `error` has an array `path`, as a validator's issue does,
 * its steps follow.
 *
 * @example
 * const errors = new ErrorList<ErrorTree<SchemaIssue>>();
 * errors.subwriter(group("user")).push({ message: "missing", path: ["address", "city"] });
 * for (const { error, path } of leaves(errors)) console.log(labels(path, error).join("."));
 * // user.address.city
 */
export function labels(path: readonly unknown[], error?: unknown): string[] {
  if (!Array.isArray(path)) misuse("path", "an array", path);
  const steps = isObject(error) && get(error, "path");
  return [...path.map(labelOf), ...(Array.isArray(steps) ? Array.from(steps, textOfStep) : [])];
}

function labelOf(branch: unknown): string {
  const label = guarded(
    () => isObject(branch) && !isError(branch) && isHolder(branch.errors) && branch.label,
  );
  if (isString(label)) return label;
  // This runs for each leaf, so it must take no time in what the branch holds.
  const detail = detailOf(branch, [], new Reader({}, "label"));
  return oneLine(lineOf(branch, detail.reader, detail));
}

function textOfStep(step: unknown): string {
  const key = keyOfStep(step);
  return isString(key) ? key : preview(key);
}
