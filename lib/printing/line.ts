// An entry's line is its lead, which says what is wrong, and then some of its fields.

import { type Fields, get, guarded, isObject, isString, UNREADABLE } from "../base/values.js";
import { isHolder } from "../reading/contents.js";
import type { ErrorReading } from "../reading/read-error.js";
import type { Reading, RecordReading } from "../reading/read.js";
import { isOurs, splitAtTree } from "./copied-failure.js";
import { clip, withoutColours } from "./escape.js";
import { ownWords } from "./own-words.js";
import { isTextOrNumber, messageOf, Preview } from "./preview.js";
import { firstFields, Reader } from "./reader.js";

export const TAGS = ["kind", "type", "tag", "_tag", "code"];
/** The fields that tell how a call or a process ended. */
export const RESULTS = ["code", "status", "statusCode", "signal"];
const SEVERITY_OR_PLACE = /^(severity|level|file(name)?|(line|col|column)(number)?)$/i;

const MAX_STEPS = 50;
const STEP_ROOM = 100;

export interface Lead {
  text: string;
  /** A tag leaves all the rest to the fields. An entry's own text, or its class's, leaves none. */
  from: "message" | "tag" | "itself";
  /** Whether a field is shown after it, unless the caller asks for all. */
  adds(key: string, value: unknown): boolean;
  /** The fields that it stands for. */
  uses: readonly string[];
}

/** What has become of the values in an entry's fields. */
export interface Placed {
  /** Those that are printed beneath its line, which need not show them again. */
  readonly beneath?: ReadonlySet<unknown>;
  /** Arrays of messages that would be, but may be a user's input. */
  readonly withheld?: ReadonlySet<unknown>;
}

/** The text that stands for one entry, without its causes or what is beneath it. */
export function lineOf(
  entry: unknown,
  reader = new Reader(),
  { beneath, withheld }: Placed = {},
): string {
  return guarded(() => {
    const reading = reader.read(entry);
    if (reading.form === "holder") return "(list)";
    const preview = new Preview(reader, beneath);
    const lead = leadOf(entry, reading, preview);
    if (!("fields" in reading)) return lead?.text ?? preview.of(entry);

    const all = firstFields(reading);
    const shown: [string, unknown][] = [];
    const counts: string[] = [];
    for (const field of all) {
      const [key, value] = field;
      if (key === "cause" || lead?.uses.includes(key) || isHolder(value)) continue;
      if (reader.hidesNestedData && value === undefined) continue;
      const isAdded = !lead || lead.adds(key, value) || (reader.wants.fields && isData(key, value));
      // In a note, a field that is added may still come to no more than `…`.
      const isHidden = () =>
        reader.hidesNestedData && new Preview(reader, beneath).fields([field]).endsWith(": …");
      // These would go unmentioned, or pass for mere data.
      const holdsErrors = isAdded
        ? isInnerArray(key, reading) && isHidden()
        : isInnerArray(key, reading) || withheld?.has(value);
      const count =
        holdsErrors && !beneath?.has(value) && guarded(() => Array.isArray(value) && value.length);
      if (count) counts.push(`${clip(key, STEP_ROOM)}: ${count} not shown`);
      else if (isAdded) shown.push(field);
    }
    const fields = [preview.fields(shown), ...counts].filter(Boolean).join(", ");
    if (lead) return fields ? withFields(lead.text, fields) : lead.text;
    // One key is how serde writes an enum.
    return all.length === 1 ? fields || all[0]![0] : `{${fields}}`;
  }, UNREADABLE);
}

/** After a tree, the fields would seem to be those of its last error. */
function withFields(text: string, fields: string): string {
  const [words, tree] = splitAtTree(text);
  return `${words.trimEnd()} (${fields})${tree}`;
}

/** Whether `key` names inner errors, as `writeErrors` does. A copy of a thrown class has them in its message. */
const isInnerArray = (key: string, { fields }: RecordReading | ErrorReading) =>
  /(Errors|_errors)$/.test(key) && !isOurs(fields.get("code"));

const isData = (key: string, value: unknown) =>
  key !== "stack" && value !== undefined && typeof value !== "function" && !isOurs(value);

export function leadOf(entry: unknown, reading: Reading, preview: Preview): Lead | undefined {
  if (reading.form === "error") return errorLead(reading, preview);
  if (reading.form === "record") return recordLead(entry as Fields, reading, preview);
  const blank = reading.form === "opaque" && reading.blank;
  const text = blank ? ownWords(entry as Fields) : reading.form === "primitive" && reading.value;
  return isString(text) && text ? wordsAlone(text) : undefined;
}

const wordsAlone = (text: string): Lead => ({ text, from: "itself", adds: () => false, uses: [] });

/** A record's field. A class may also give it through a getter. */
export const fieldOf = ({ form, fields, source }: RecordReading | ErrorReading, key: string) =>
  fields.get(key) ?? (form === "error" ? undefined : get(source, key));

const isWords = (value: unknown): value is string => isString(value) && value !== "";

/** A message after its path; or a message or label; or what the class says; or a tag. */
function recordLead(entry: Fields, record: RecordReading, preview: Preview): Lead | undefined {
  const firstOf = (keys: string[]) => keys.find((key) => isWords(fieldOf(record, key)));
  const textAt = (key: string) => fieldOf(record, key) as string;

  const title = firstOf(["message", "label"]);
  const path = title === "message" && fieldOf(record, "path");
  if (Array.isArray(path)) {
    // A validator's issue, whose other fields may repeat the input.
    const adds = (key: string, value: unknown) =>
      SEVERITY_OR_PLACE.test(key) && isTextOrNumber(value);
    return {
      text: placeOf(path, preview) + textAt("message"),
      from: "message",
      adds,
      uses: ["message", "path"],
    };
  }
  if (title) {
    const adds = (key: string, value: unknown) => key !== "stack" && isTextOrNumber(value);
    return { text: textAt(title), from: "message", adds, uses: [title] };
  }
  const tag = firstOf(TAGS);
  // A branch's own text would repeat what is printed beneath it.
  const words = tag !== "kind" && ![...record.fields.values()].some(isHolder) && ownWords(entry);
  if (words) return wordsAlone(words);
  return tag ? { text: textAt(tag), from: "tag", adds: () => true, uses: [tag] } : undefined;
}

function errorLead(error: ErrorReading, preview: Preview): Lead {
  const message = messageOf(error, preview.reader);
  const path = error.fields.get("path");
  const place = Array.isArray(path) ? placeOf(path, preview) : "";
  const words = isString(message) ? (message ? place + message : place.slice(0, -2)) : message;
  const text = preview.heading(error, words);
  const adds = (key: string, value: unknown) => {
    if (!isTextOrNumber(value)) return false;
    if (!RESULTS.includes(key)) return !message || preview.reader.destination === "console";
    const again = key === "statusCode" && value === error.fields.get("status");
    return !again && !isOurs(value) && !mentions(text, String(value));
  };
  return {
    text,
    from: "message",
    adds,
    uses: place ? ["name", "message", "path"] : ["name", "message"],
  };
}

/** Whether `value` is a word of `text`. A small number may mean anything, unless it is named. */
function mentions(text: string, value: string): boolean {
  const words = withoutColours(clip(text, 10_000)).split(/[\s,:;()[\]'"=]+|\.(?!\w)/);
  return words.some(
    (word, index) =>
      word === value && (value.length > 2 || /^(status|code)$/i.test(String(words[index - 1]))),
  );
}

/** A step of a validator's path is a key, or an object that has one. */
export const keyOfStep = (step: unknown): unknown =>
  isObject(step) && "key" in step ? step.key : step;

/** `a.0.b: `, or nothing for an empty path. A step that could pass for two is quoted. */
function placeOf(path: readonly unknown[], preview: Preview): string {
  const steps = Array.from({ length: Math.min(path.length, MAX_STEPS) }, (_, index) => {
    const key = keyOfStep(path[index]);
    const text = isString(key) ? clip(key, STEP_ROOM) : preview.of(key, Infinity);
    return isString(key) && /^$|[."]/.test(text) ? JSON.stringify(text) : text;
  });
  if (path.length > MAX_STEPS) steps.push("…");
  return steps.length ? steps.join(".") + ": " : "";
}
