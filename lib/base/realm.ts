import { guarded } from "./values.js";

/** What `watchLeaks` asks of a debt, which may come from another loaded copy of the library. */
export interface Watchable {
  /** Whether it still awaits handling. */
  owes(): boolean;
  /** The errors that it holds, for a report. It never throws. */
  held(): readonly unknown[];
  /** Takes it off its ledger. Version 0.1.0 lacks this, and keeps its debts in the state below. */
  settle?(): void;
}

/**
 * The part of an exception's note that one scope added. It is an array of the errors, because older
 * releases read and write these too. Theirs may lack any of the other members.
 */
export interface NotePart extends ReadonlyArray<unknown> {
  /** When it was added, by the clock in `throws`. */
  readonly thrownAt?: number;
  /** Its text in the stack, once that has been needed. */
  note?: string;
  /** Marks these errors as read, by default all. */
  pay?(errors?: readonly unknown[]): void;
  /** Whether the program has read it, in the stack or as data. */
  wasRead?: () => boolean;
  /** Has the ledger watch it again, if that had stopped and its exception has since been discarded. */
  reopen?(): void;
  /** Reports the errors that are still unread, when the part is taken out of the note. */
  leak?(): void;
}

/** What last happened to an exception with a note, by the clock in `throws`. */
export interface NoteHistory {
  stackReadAt: number;
  discardedAt: number;
}

/** The method that tells a `ConsumedError` that its refused error was read. */
export const MARK_READ = Symbol.for("nonfatal.pay");

export const markRefusalRead = (thrown: unknown): void =>
  guarded(() => (thrown as { [MARK_READ]?(): void } | undefined)?.[MARK_READ]?.());

/** Version 0.1.0 uses this too, so a change to its shape needs a new key. */
interface RealmState {
  /** The note of each exception, innermost scope first. */
  remembered: WeakMap<object, NotePart[]>;
  leakHandlers: Set<(leak: never) => void>;
  creationWatchers: Set<(debt: Watchable) => void>;
  /** The ledger of version 0.1.0. */
  unregistered: Set<Watchable>;
  holding?: Set<Watchable>;
  latest?: Watchable | undefined;
}

/** State that all loaded copies of the library share, unless the global object is frozen. */
function acrossCopies<T>(name: string, fresh: T): T {
  const key = Symbol.for("nonfatal." + name);
  Reflect.defineProperty(globalThis, key, { value: fresh });
  return (globalThis as { [key: symbol]: T })[key] ?? fresh;
}

export const realm = acrossCopies<RealmState>("realm.1", {
  remembered: new WeakMap(),
  leakHandlers: new Set(),
  creationWatchers: new Set(),
  unregistered: new Set(),
});

/** A clock that counts the parts ever added to notes, and the text that each stack now ends with. */
export const throws = acrossCopies("throws.1", { count: 0, notes: new WeakMap<object, string>() });

export const noteHistories = acrossCopies("noteHistories.1", new WeakMap<object, NoteHistory>());

/** How many calls deep the library is in looking at an exception for its own sake. */
export const ownLooks = acrossCopies("ownLooks.1", { depth: 0 });

interface Crash {
  /** The exception that is about to end the process. */
  thrown?: object;
  /** What will be printed for it, less the headlines that a warning has been left to. */
  text?: string;
  /** Set while a host works out what will be printed. No read settles a debt then. */
  isRehearsal?: boolean;
}

export const crash = acrossCopies<Crash>("crash.1", {});
