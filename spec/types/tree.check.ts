import { CappedErrorList, type ErrorList, type ErrorSentinel, group, leaves } from "nonfatal";
import type { BranchOf, ErrorGroup, ErrorTree, LeafOf, Outcome } from "nonfatal";
import { partition } from "nonfatal";
import { hasType } from "./has-type.js";

declare function some<T>(): T;

type Cell = { kind: "NotANumber"; text: string; cause?: unknown } | { kind: "Empty" };
type Row = { kind: "Row"; line: number; cells: ErrorList<Cell> };
type File = Row | { kind: "Missing" } | { kind: "Include"; inner: ErrorList<File> };

hasType<Cell | { kind: "Missing" }>()(some<LeafOf<File>>());
hasType<Row | { kind: "Include"; inner: ErrorList<File> }>()(some<BranchOf<File>>());
hasType<string>()(some<LeafOf<ErrorTree<string>>>());
hasType<ErrorGroup<ErrorTree<string>>>()(some<BranchOf<ErrorTree<string>>>());
hasType<number>()(some<LeafOf<ErrorList<ErrorList<number>>>>());
hasType<unknown>()(some<LeafOf<unknown>>());
hasType<unknown>()(some<LeafOf<ErrorGroup<unknown>>>());

// Two lists in one member, two unions that hold each other, and a list that may be missing.
type Both = { left: ErrorList<1>; right: ErrorList<2> };
type Even = "even" | { odd: ErrorList<Odd> };
type Odd = "odd" | { even: ErrorList<Even> };
type Maybe = { notes?: ErrorList<string> };
hasType<1 | 2>()(some<LeafOf<Both>>());
hasType<"even" | "odd">()(some<LeafOf<Even>>());
hasType<Maybe | string>()(some<LeafOf<Maybe>>());

type Holders = [ErrorList<File>, ErrorSentinel<File>, Outcome<number, File>, File[]];
const [list, sentinel, outcome, array] = some<Holders>();
type Walked = Iterable<{ error: LeafOf<File>; path: readonly BranchOf<File>[] }>;
hasType<Walked>()(leaves(list));
hasType<Walked>()(leaves(sentinel));
hasType<Walked>()(leaves(outcome));
hasType<Walked>()(leaves(array));

for (const { error, path } of leaves(some<ErrorList<ErrorTree<RangeError | number>>>())) {
  hasType<Error | number>()(error);
  hasType<string[]>()(path.map(({ label }) => label));
}
for (const { error } of leaves(some<{ step: Outcome<1, 2> }[]>())) hasType<unknown>()(error);
for (const { error, path } of leaves(some<unknown>())) {
  hasType<unknown>()(error);
  hasType<readonly unknown[]>()(path);
}

hasType<[ErrorList<File>, ErrorList<File>]>()(
  partition(sentinel, (error, path) => {
    hasType<LeafOf<File>>()(error);
    return path.some((entry) => entry.kind === "Row" && entry.line > 1);
  }),
);
// @ts-expect-error: a branch is never tested
partition(list, (error) => error.kind === "Row");
hasType<[ErrorList<unknown>, ErrorList<unknown>]>()(partition(new Error(), () => true));

const capped = new CappedErrorList<ErrorTree<Cell>>(1, { by: (error) => error.kind });
capped.subwriter(group(4)).push({ kind: "Empty" });
hasType<number | undefined>()(capped.counts.get("Empty"));
// @ts-expect-error: it is read-only
capped.counts.set("Empty", 0);
