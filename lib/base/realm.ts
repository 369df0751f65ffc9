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

/** The errors that one scope gave up to an exception. Older releases lack the other members. */
export type Batch = readonly unknown[] & {
  /** Says that someone has read these errors, by default all. */
  pay?(errors?: readonly unknown[]): void;
  /** Reports those that nobody has read. */
  leak?(): void;
  readonly thrownAt?: number;
  /** Its part of the exception's note, once that has been needed. */
  readonly note?: string;
};

/** The method that tells a `ConsumedError` that its refused error was read. */
export const PAY = Symbol.for("nonfatal.pay");

export const markRefusalRead = (thrown: unknown): void =>
  guarded(() => (thrown as { [PAY]?(): void } | undefined)?.[PAY]?.());

/** Version 0.1.0 uses this too, so a change to its shape needs a new key. */
interface RealmState {
  /** By exception, a batch for each scope that it passed through. */
  remembered: WeakMap<object, Batch[]>;
  leakHandlers: Set<(leak: never) => void>;
  creationWatchers: Set<(debt: Watchable) => void>;
  /** The ledger of version 0.1.0. */
  unregistered: Set<Watchable>;
  holding?: Set<Watchable>;
  latest?: Watchable | undefined;
}

/** State that all loaded copies of the library share, unless the global object is frozen. */
function shared<T>(name: string, fresh: T): T {
  const key = Symbol.for("nonfatal." + name);
  Reflect.defineProperty(globalThis, key, { value: fresh });
  return (globalThis as { [key: symbol]: T })[key] ?? fresh;
}

export const realm = shared<RealmState>("realm.1", {
  remembered: new WeakMap(),
  leakHandlers: new Set(),
  creationWatchers: new Set(),
  unregistered: new Set(),
});

/** How many batches were ever remembered, and the note that each exception's stack now ends with. */
export const throws = shared("throws.1", { count: 0, notes: new WeakMap<object, string>() });
