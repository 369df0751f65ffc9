import { get, guarded, isObject, isString, UNREADABLE } from "../base/values.js";
import { isHolder } from "../reading/contents.js";
import type { ErrorReading } from "../reading/read-error.js";
import type { RecordReading } from "../reading/read.js";
import { clip } from "./escape.js";
import { isOurs, isTextOrNumber, messageOf, Preview } from "./preview.js";
import { firstFields, Reader } from "./reader.js";

const TAGS = ["kind", "type", "tag", "_tag", "code"];
const MAX_STEPS = 50;
const STEP_ROOM = 100;

/** The text that stands for one entry, without its causes or what is `beneath` it. */
export function lineOf(
  entry: unknown,
  reader = new Reader(),
  beneath?: ReadonlySet<unknown>,
): string {
  return guarded(() => {
    const reading = reader.read(entry);
    const preview = new Preview(reader, beneath);
    if (reading.form === "holder") return "(list)";
    if (reading.form === "error") return errorLine(reading, preview);
    if (reading.form === "record") return recordLine(reading, preview);
    const text = reading.form === "primitive" && reading.value;
    return (isString(text) && text) || preview.of(entry);
  }, UNREADABLE);
}

/** A record's field. A class may also give it through a getter. */
export const fieldOf = ({ form, fields, source }: RecordReading | ErrorReading, key: string) =>
  fields.has(key) || form === "error" ? fields.get(key) : get(source, key);

function firstTextKey(record: RecordReading | ErrorReading, keys: string[]): string | undefined {
  return keys.find((key) => isString(fieldOf(record, key)) && fieldOf(record, key));
}

/** The key of the words that lead a record's line, if it has such words. */
export const titleKeyOf = (record: RecordReading) => firstTextKey(record, ["message", "label"]);

export const tagKeyOf = (reading: RecordReading | ErrorReading) => firstTextKey(reading, TAGS);

const withFields = (lead: string, fields: string) =>
  fields ? `${lead.trimEnd()} (${fields})` : lead;

/** A message after its path; or a message, label or tag with fields; or the fields alone. */
function recordLine(record: RecordReading, preview: Preview): string {
  const titleKey = titleKeyOf(record);
  const leadKey = titleKey ?? tagKeyOf(record);
  const lead = leadKey && (fieldOf(record, leadKey) as string);
  const path = fieldOf(record, "path");
  if (titleKey === "message" && Array.isArray(path)) return placeOf(path, preview) + lead!;
  const all = firstFields(record);
  const rest = preview.fields(
    all.filter(
      ([key, value]) =>
        key !== leadKey &&
        key !== "cause" &&
        (titleKey ? key !== "stack" && isTextOrNumber(value) : !isHolder(value)),
    ),
  );
  if (lead) return withFields(lead, rest);
  // One key is how serde writes an enum.
  return all.length === 1 ? rest || all[0]![0] : `{${rest}}`;
}

function errorLine(error: ErrorReading, preview: Preview): string {
  const message = messageOf(error);
  const path = error.fields.get("path");
  const place = Array.isArray(path) ? placeOf(path, preview) : "";
  const text = isString(message) ? (message ? place + message : place.slice(0, -2)) : message;
  const heading = preview.heading(error, text);
  const adds = ([key, value]: [string, unknown]) =>
    key === "code" || key === "status"
      ? !isOurs(value) && !heading.includes(String(value))
      : !message && !["name", "message", "cause"].includes(key);
  const fields = firstFields(error).filter((field) => isTextOrNumber(field[1]) && adds(field));
  return withFields(heading, preview.fields(fields));
}

/** `a.0.b: `, or nothing for an empty path. A step that could pass for two is quoted. */
function placeOf(path: readonly unknown[], preview: Preview): string {
  const steps = Array.from({ length: Math.min(path.length, MAX_STEPS) }, (_, index) => {
    const step = path[index];
    const key = isObject(step) && "key" in step ? step.key : step;
    const text = isString(key) ? clip(key, STEP_ROOM) : preview.of(key, Infinity);
    return isString(key) && /^$|[."]/.test(text) ? JSON.stringify(text) : text;
  });
  if (path.length > MAX_STEPS) steps.push("…");
  return steps.length ? steps.join(".") + ": " : "";
}
