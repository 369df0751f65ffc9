/** Something that must be dealt with: a sentinel, an iterator or a sink. */
export interface Debtor {
  /** What the user holds. It is let go on registering, so that it can be collected. */
  owner: object | undefined;
  /** Whether it still awaits handling. */
  owes(): boolean;
  /** The errors that it holds, for a report. It never throws. */
  held(): readonly unknown[];
  /** Forgets the errors that were reported, if more can follow. */
  clear?(): void;
}

interface RealmState {
  /** By fatal exception, the errors of each disposal that it passed through. */
  remembered: WeakMap<object, unknown[][]>;
  /** The debtors that hold errors. It exists from when the exit listener is added. */
  holding?: Set<Debtor>;
  /** The newest of them. It stays out of the set, which is slow, since most go again at once. */
  latest?: Debtor | undefined;
  /** Those of `holding` that are not yet in `registry`. */
  unregistered: Set<Debtor>;
  registry?: FinalizationRegistry<Debtor>;
  leakHandlers: Set<(leak: never) => void>;
  creationWatchers: Set<(debtor: Debtor) => void>;
}

const KEY = Symbol.for("nonfatal.realm.1");

/** State that all loaded copies of the library share, unless the global object is frozen. */
export const realm: RealmState = (globalThis as { [KEY]?: RealmState })[KEY] ?? {
  remembered: new WeakMap(),
  unregistered: new Set(),
  leakHandlers: new Set(),
  creationWatchers: new Set(),
};

Reflect.defineProperty(globalThis, KEY, { value: realm });
