// These go by shape, since the classes that they describe import this folder.

interface ListOf<E> {
  toArray(): E[];
  throwIfAny(): void;
}

interface SentinelOf<E> {
  peek(): readonly E[];
  any(): boolean;
}

/** A list, sentinel, outcome or array of `E`. */
export type ErrorsOf<E> =
  readonly E[] | ListOf<E> | SentinelOf<E> | { intoErrors(): SentinelOf<E> };

/** The types of `E`'s properties, each in a tuple so that an `unknown` one swallows no other. */
type Properties<E> = E extends object ? PropertyAt<E, keyof E> : never;
type PropertyAt<E, K> = K extends keyof E ? (0 extends 1 & E[K] ? never : [E[K]]) : never;

type ItemOf<List> = List extends ListOf<infer E> ? E : never;
type ItemOfEach<Property> = Property extends [infer List] ? ItemOf<List> : never;

/** What lies directly below one member of a union. */
type Below<E> = E extends ListOf<infer Item> ? Item : ItemOfEach<Properties<E>>;

/** `E` if it can be without a list, as when the property that holds one is optional. */
type IfLeaf<E> =
  E extends ListOf<unknown>
    ? never
    : [Extract<Properties<E>, [ListOf<unknown>]>] extends [never]
      ? E
      : never;

type Unseen<E, Seen> = E extends unknown ? ([E] extends [Seen] ? never : E) : never;

/**
 * The members of `E` and of all that lies below them. It takes a whole level at a time, since
 * following each member by itself is exponential. The `Seen` branches end a recursive union.
 */
type Members<E, Seen = never, Found = never> = unknown extends E
  ? unknown
  : [E] extends [never]
    ? Found
    : Members<Below<Unseen<IfBranch<E>, Seen>>, Seen | IfBranch<E>, Found | E>;

type IfBranch<E> = unknown extends E
  ? unknown
  : E extends unknown
    ? [Below<E>] extends [never]
      ? never
      : E
    : never;

// The conditions of these two always hold. They let the compiler keep the name in a generic caller's
// declarations, where it would otherwise spell out `Members` until it runs out of memory.

/** The errors at the ends of a tree of `E`: the members, at any depth, that hold no `ErrorList`. */
export type LeafOf<E> = [E] extends [unknown] ? IfLeaf<Members<E>> : never;

/** The entries that enclose errors in a tree of `E`: the members that are or hold an `ErrorList`. */
export type BranchOf<E> = [E] extends [unknown] ? IfBranch<Members<E>> : never;

/**
 * What `leaves` and `format` give for a leaf of this type. They also go into aggregates, sentinels and
 * outcomes, which may hold other types.
 */
export type Reached<Leaf> = Leaf extends Error
  ? Error
  : [Extract<[Leaf] | Properties<Leaf>, [OtherHolder]>] extends [never]
    ? Leaf
    : unknown;

type OtherHolder = SentinelOf<unknown> | { intoErrors(): SentinelOf<unknown> };
