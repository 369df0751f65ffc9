/** What `watchLeaks` asks of a debt, which may come from another loaded copy of the library. */
export interface Watchable {
  /** Whether it still awaits handling. */
  owes(): boolean;
  /** The errors that it holds, for a report. It never throws. */
  held(): readonly unknown[];
  /** Takes it off its ledger. Version 0.1.0 lacks this, and keeps its debts in the state below. */
  settle?(): void;
}

/** The errors that one scope gave up to an exception. `pay` says that someone has read them. */
export type Batch = readonly unknown[] & { pay?(): void };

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

const KEY = Symbol.for("nonfatal.realm.1");

/** State that all loaded copies of the library share, unless the global object is frozen. */
export const realm: RealmState = (globalThis as { [KEY]?: RealmState })[KEY] ?? {
  remembered: new WeakMap(),
  leakHandlers: new Set(),
  creationWatchers: new Set(),
  unregistered: new Set(),
};

Reflect.defineProperty(globalThis, KEY, { value: realm });
