// Detail is what one error holds: its causes, its inner errors and the errors in its fields.

import {
  type Fields,
  get,
  guarded,
  hide,
  isObject,
  isString,
  isSuppressed,
} from "../base/values.js";
import { type Contents, isHolder } from "../reading/contents.js";
import { aggregatedBy, listsIn, withCauses } from "../reading/nested.js";
import { type ErrorReading, INNER_ERRORS } from "../reading/read-error.js";
import type { RecordReading } from "../reading/read.js";
import { withLostErrors } from "./copied-failure.js";
import { leadOf, type Placed, RESULTS } from "./line.js";
import { Preview, showsMessage } from "./preview.js";
import { firstFields, type Reader } from "./reader.js";

// An array of more arrays than this is data, rather than the alternatives of a union.
const MAX_ALTERNATIVES = 100;

/** What is printed with one entry, apart from its line and the lists of its structure. */
export interface Detail extends Placed {
  /** The entry, then each cause in turn. */
  readonly chain: readonly unknown[];
  /** The lists to print beneath the entry. */
  readonly lists: readonly Contents[];
  /** What found those. The line must be read by it too, to meet the same values. */
  readonly reader: Reader;
}

export function detailOf(entry: unknown, structure: readonly Contents[], reader: Reader): Detail {
  return isBare(entry, reader)
    ? { chain: [entry], lists: [], reader }
    : new Search(entry, structure, reader.forOneEntry());
}

/** Most entries are texts, groups or records of texts and numbers, with nothing to search. */
function isBare(entry: unknown, reader: Reader): boolean {
  const reading = reader.read(entry);
  // A function can be thrown, and so can have a note.
  if (reading.form !== "record") return reading.form === "primitive" && !reader.hasNote(entry);
  if (reader.hasNote(entry)) return false;
  if (reading.fields.has("cause") || get(reading.source, "source")) return false;
  return reader.values(reading.fields).every((value) => !isObject(value) || isHolder(value));
}

class Search implements Detail {
  readonly chain: unknown[];
  readonly lists: Contents[];
  readonly beneath = new Set<unknown>();
  readonly withheld = new Set<unknown>();
  private readonly heldErrors = new Set<unknown>();

  constructor(
    entry: unknown,
    structure: readonly Contents[],
    readonly reader: Reader,
  ) {
    this.chain = withCauses(entry, (link) => this.causeOf(link));
    // The structure follows the causes of errors. A record's lead further.
    this.lists = listsIn(this.chain.slice(withCauses(entry).length), reader.contents);
    for (const { errors } of [...structure, ...this.lists]) this.beneath.add(errors);
    for (const link of this.chain) {
      const reading = reader.read(link);
      if ("fields" in reading && !isSuppressed(link)) guarded(() => this.search(link, reading));
    }
    const held = [...this.heldErrors].filter((error) => !this.chain.includes(error));
    const formerNotes = this.chain.flatMap((link) => reader.formerNote(link, entry));
    const notes = this.chain.flatMap((link) => reader.note(link) ?? []);
    this.lists.push({ errors: [...held, ...formerNotes, ...notes] });
  }

  private causeOf(link: unknown): unknown {
    const reading = this.reader.read(link);
    if (!("fields" in reading)) return;
    const cause = reading.fields.get("cause");
    return reading.form === "error" ? cause : (cause ?? undefined);
  }

  private search(link: unknown, reading: ErrorReading | RecordReading): void {
    // A line that starts with words, rather than a tag, shows no objects.
    const terse = reading.form === "error" || this.startsWithWords(link, reading);
    const hasInner = INNER_ERRORS.some((key) => reading.fields.get(key));
    const message = reading.fields.get("message");
    const errors = reading.fields.get("errors");
    // The structure has these, though a getter may have given it another array.
    if (aggregatedBy(link)) this.beneath.add(errors);
    for (const [key, value] of firstFields(reading)) {
      if (key === "cause" || key === "message" || !isObject(value)) continue;
      const field = this.reader.read(value);
      const named = INNER_ERRORS.includes(key);
      if (field.form === "Array") {
        const items =
          key === "errors" && this.reader.restoresCopies
            ? withLostErrors(link, field.items)
            : field.items;
        if (items.length < field.items.length && !items.length) this.beneath.add(value);
        if (items.length === 1 && items[0] === message) continue;
        if (key === "issues" && haveSameItems(items, errors)) this.beneath.add(value);
        if (named) this.addList(value, items);
        else if (!hasInner && this.hasMessage(items[0])) this.addMessages(key, value, items);
      } else if (field.form === "error") {
        if (terse || this.needsLine(field)) this.hold(value);
      } else if (field.form === "record") {
        if (named && terse) this.addByName(value, field);
        else this.searchDeeper(field);
      }
    }
    if (reading.form === "record" && !reading.fields.has("source")) this.addReasons(reading.source);
  }

  /** Inner errors by name, such as one for each field of a form. */
  private addByName(value: unknown, record: RecordReading): void {
    const errors = this.reader.values(record.fields);
    if (!errors.length || this.hasMessage(errors[0])) this.addList(value, errors);
    else this.hold(value);
  }

  private searchDeeper(record: RecordReading): void {
    for (const [key, value] of firstFields(record)) {
      const field = this.reader.read(value);
      if (field.form === "holder") {
        this.beneath.add(value);
        this.lists.push(this.reader.contents(field.source));
      } else if (field.form === "Array") {
        if (INNER_ERRORS.includes(key)) this.addList(value, field.items);
      } else if (field.form === "error" && this.needsLine(field)) this.hold(value);
    }
  }

  /** The reasons nested in a validator's own issue. All else in it may be the input. */
  private addReasons({ source }: Fields): void {
    if (!isObject(source)) return;
    const nested = INNER_ERRORS.map((key) => source[key]).find(Array.isArray);
    const errors = (nested?.flat() ?? []).filter(isObject).map((reason) => {
      const { message, path = [] } = reason;
      return hide({ message, path }, "source", reason);
    });
    this.lists.push({ errors });
  }

  private startsWithWords(entry: unknown, record: RecordReading): boolean {
    const lead = leadOf(entry, record, new Preview(this.reader));
    return !!lead && lead.from !== "tag";
  }

  private needsLine(error: ErrorReading): boolean {
    const { reader } = this;
    const { fields, stack } = reader.wants;
    return (
      fields || stack || reader.hidesNestedData || reader.hasNote(error.source) || saysMore(error)
    );
  }

  /** An array of messages, under a name that is not for inner errors. A note shows only some. */
  private addMessages(key: string, value: unknown, items: readonly unknown[]): void {
    const first = this.reader.read(items[0]);
    const isShown =
      !this.reader.hidesNestedData || first.form === "error" || showsMessage(key, first);
    if (isShown) this.addList(value, items);
    else this.withheld.add(value);
  }

  private hasMessage(value: unknown): boolean {
    const reading = this.reader.read(value);
    return "fields" in reading && isString(get(reading.source, "message"));
  }

  private addList(value: unknown, items: readonly unknown[]): void {
    if (!items.length || this.beneath.has(value)) return;
    this.beneath.add(value);
    const alternatives = items.length <= MAX_ALTERNATIVES && items.every(Array.isArray);
    for (const errors of alternatives ? items : [items]) this.lists.push({ errors });
  }

  private hold(error: unknown): void {
    this.beneath.add(error);
    this.heldErrors.add(error);
  }
}

const haveSameItems = (items: readonly unknown[], other: unknown) =>
  Array.isArray(other) &&
  other.length === items.length &&
  items.every((item, at) => item === other[at]);

/** Whether an error holds more than its name and message, which is all that a field shows of it. */
const saysMore = ({ fields }: ErrorReading) =>
  fields.get("cause") !== undefined ||
  [...RESULTS, "path"].some((key) => fields.has(key)) ||
  [...fields.values()].some(isObject);
