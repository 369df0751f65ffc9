import { CappedErrorList, type ErrorList, type ErrorSentinel, group, leaves } from "nonfatal";
import type { BranchOf, ErrorGroup, ErrorTree, LeafOf, Outcome } from "nonfatal";
import {
  DontCare,
  format,
  type FormatOptions,
  partition,
  tap,
  type WriteErrorList,
} from "nonfatal";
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

type Side<E> = ErrorList<E> & { readonly dropped?: number };
list satisfies Side<File>;
hasType<[Side<File>, Side<File>]>()(
  partition(sentinel, (error, path) => {
    hasType<LeafOf<File>>()(error);
    return path.some((entry) => entry.kind === "Row" && entry.line > 1);
  }),
);
// @ts-expect-error: a branch is never tested
partition(list, (error) => error.kind === "Row");
hasType<[Side<unknown>, Side<unknown>]>()(partition(new Error(), () => true));

const capped = new CappedErrorList<ErrorTree<Cell>>(1, { by: (error) => error.kind });
capped.subwriter(group(4)).push({ kind: "Empty" });
hasType<number | undefined>()(capped.counts.get("Empty"));
// @ts-expect-error: it is read-only
capped.counts.set("Empty", 0);

// Forty members that each hold the whole union, as users of error-graph write them.
type Wide =
  | { kind: "Leaf" }
  | { kind: "B1"; errors: ErrorList<Wide> }
  | { kind: "B2"; errors: ErrorList<Wide> }
  | { kind: "B3"; errors: ErrorList<Wide> }
  | { kind: "B4"; errors: ErrorList<Wide> }
  | { kind: "B5"; errors: ErrorList<Wide> }
  | { kind: "B6"; errors: ErrorList<Wide> }
  | { kind: "B7"; errors: ErrorList<Wide> }
  | { kind: "B8"; errors: ErrorList<Wide> }
  | { kind: "B9"; errors: ErrorList<Wide> }
  | { kind: "B10"; errors: ErrorList<Wide> }
  | { kind: "B11"; errors: ErrorList<Wide> }
  | { kind: "B12"; errors: ErrorList<Wide> }
  | { kind: "B13"; errors: ErrorList<Wide> }
  | { kind: "B14"; errors: ErrorList<Wide> }
  | { kind: "B15"; errors: ErrorList<Wide> }
  | { kind: "B16"; errors: ErrorList<Wide> }
  | { kind: "B17"; errors: ErrorList<Wide> }
  | { kind: "B18"; errors: ErrorList<Wide> }
  | { kind: "B19"; errors: ErrorList<Wide> }
  | { kind: "B20"; errors: ErrorList<Wide> }
  | { kind: "B21"; errors: ErrorList<Wide> }
  | { kind: "B22"; errors: ErrorList<Wide> }
  | { kind: "B23"; errors: ErrorList<Wide> }
  | { kind: "B24"; errors: ErrorList<Wide> }
  | { kind: "B25"; errors: ErrorList<Wide> }
  | { kind: "B26"; errors: ErrorList<Wide> }
  | { kind: "B27"; errors: ErrorList<Wide> }
  | { kind: "B28"; errors: ErrorList<Wide> }
  | { kind: "B29"; errors: ErrorList<Wide> }
  | { kind: "B30"; errors: ErrorList<Wide> }
  | { kind: "B31"; errors: ErrorList<Wide> }
  | { kind: "B32"; errors: ErrorList<Wide> }
  | { kind: "B33"; errors: ErrorList<Wide> }
  | { kind: "B34"; errors: ErrorList<Wide> }
  | { kind: "B35"; errors: ErrorList<Wide> }
  | { kind: "B36"; errors: ErrorList<Wide> }
  | { kind: "B37"; errors: ErrorList<Wide> }
  | { kind: "B38"; errors: ErrorList<Wide> }
  | { kind: "B39"; errors: ErrorList<Wide> }
  | { kind: "B40"; errors: ErrorList<Wide> };
partition(some<ErrorList<Wide>>(), (error, path) => {
  hasType<{ kind: "Leaf" }>()(error);
  hasType<readonly Exclude<Wide, { kind: "Leaf" }>[]>()(path);
});

// A branch that would pass for a leaf of the same union is still followed.
type Loose =
  { kind: string } | { kind: "Outer"; errors: ErrorList<{ kind: "In"; more: ErrorList<7> }> };
hasType<{ kind: string } | 7>()(some<LeafOf<Loose>>());

// A generic helper names the types as the library does.
export function count<E>(errors: ErrorList<E>, test: (error: LeafOf<E>) => boolean): number {
  return [...leaves(partition(errors, test)[0])].length;
}

format(list, {
  leaf(error, path) {
    hasType<LeafOf<File>>()(error);
    return error.kind === "NotANumber" ? `${path[0]?.kind}: ${error.text}` : undefined;
  },
});
format(list, some<FormatOptions>());
format(new Error(), { leaf: (error) => (hasType<unknown>()(error), undefined), fields: true });
// @ts-expect-error: a branch is no leaf
format(list, { leaf: (error) => error.cells.toString() });

hasType<WriteErrorList<File>>()(
  tap(list, (error, path) => {
    hasType<LeafOf<File>>()(error);
    hasType<readonly BranchOf<File>[]>()(path);
  }),
);
tap<File>(DontCare, (error) => hasType<LeafOf<File>>()(error));
// @ts-expect-error: a tap cannot be read
tap(list, String).toArray();
