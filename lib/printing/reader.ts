import type { Fields } from "../base/values.js";
import { host } from "../hosts/current.js";
import { type Contents, printableContents } from "../reading/contents.js";
import { read } from "../reading/read.js";
import { formerNoteOf, noteAlone, noteAndRest } from "./former-note.js";
import { NoteEntry } from "./note-entry.js";

/** How many fields of one record are looked at. A value with more parts is read only once. */
const WIDE = 100;

/**
 * Where the text goes: to the caller of `format`, to `console.log`, into the message of a thrown
 * class, or into the note in a stack. Those two may go unread. A label has nothing beneath it.
 */
export type Destination = "caller" | "console" | "message" | "note" | "label";

/** Reads values for one piece of printing, in which many errors may share one huge value. */
export class Reader {
  constructor(
    /** What the caller asked to see of each error, beyond the usual. */
    readonly wants: { fields?: boolean | undefined; stack?: boolean | undefined } = {},
    readonly destination: Destination = "message",
    /** An exception whose stack and whose causes' stacks are searched for a note, even if unwanted. */
    private readonly searched?: unknown,
    /** Whether errors that a copy of a thrown class has lost are taken from its message. */
    readonly restoresCopies = false,
  ) {}

  /** No logger can redact a stack, so a note shows only messages and an error's own texts and numbers. */
  get hidesNestedData(): boolean {
    return this.destination === "note";
  }

  hasNote(exception: unknown): boolean {
    return NoteEntry.existsFor(exception) || this.formerNote(exception).length > 0;
  }

  /** The text of the note that `link`, which is `entry` or one of its causes, had before it was copied. */
  formerNote(link: unknown, entry = link): string[] {
    if (this.wants.stack) return formerNoteOf(link, noteAndRest);
    if (entry !== this.searched) return formerNoteOf(link);
    // A copy's stack is written already.
    const search = () => formerNoteOf(link, noteAlone);
    return host().withoutWritingStacks?.(search) ?? search();
  }

  /** A reader for one entry, which reads no value twice: a getter may give a new array each time. */
  forOneEntry(): Reader {
    return Object.assign(Object.create(this) as Reader, {
      read: cached(this.read, () => Infinity),
    });
  }

  readonly read = cached(read, (reading) =>
    "fields" in reading ? reading.fields.size : "items" in reading ? reading.items.length : 0,
  );
  readonly values = cached(
    (fields: Map<string, unknown>) => [...fields.values()],
    ({ length }) => length,
  );
  readonly note = cached(
    (exception: unknown) => (this.destination === "label" ? undefined : NoteEntry.for(exception)),
    (entry) => entry?.errors.length ?? 0,
  );
  readonly contents = cached(
    (holder: Fields): Contents =>
      this.destination === "label" ? { errors: [] } : printableContents(holder),
    ({ errors }) => errors.length,
  );
}

function cached<K, V>(compute: (key: K) => V, widthOf: (value: V) => number) {
  const wide = new Map<K, V>();
  // An entry is asked for several times in a row.
  let last: [K, V] | undefined;
  return (key: K): V => {
    if (last && Object.is(last[0], key)) return last[1];
    const value = wide.get(key) ?? compute(key);
    if (widthOf(value) > WIDE) wide.set(key, value);
    last = [key, value];
    return value;
  };
}

export function firstFields({ fields }: { fields: Map<string, unknown> }): [string, unknown][] {
  const first = [];
  for (const field of fields) if (first.push(field) === WIDE) break;
  return first;
}
