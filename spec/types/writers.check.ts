import { CappedErrorList, DontCare, ErrorCount, ErrorList, ErrorOccurred } from "nonfatal";
import { ErrorSentinel, ErrorSink, group, scoped, serialize } from "nonfatal";
import type { ErrorCollector, ErrorGroup, ErrorTree, WriteErrorList } from "nonfatal";
import { hasType } from "./has-type.js";

// A subclass may have a `total` or `counts` of its own as a field, as well as behind a getter.
export class Quota extends CappedErrorList<string> {
  override total = 100;
}

type RowError = { column: number };
type FileError = { kind: "rows"; errors: ErrorList<RowError> };
declare function readRows(errors: WriteErrorList<RowError>): number;
declare function readMixed(errors: WriteErrorList<string | number>): void;
declare function collectMixed(errors: ErrorCollector<string | number>): void;
declare const files: WriteErrorList<FileError>;

// An inline subwriter infers its error type from the callee.
readRows(
  files.subwriter((errors) => {
    hasType<ErrorList<RowError>>()(errors);
    return { kind: "rows", errors };
  }),
);
readRows(new ErrorList<ErrorGroup<RowError>>().subwriter(group("rows")));

// A tree's children need no type argument.
{
  using rows = new ErrorList<ErrorTree<string>>().sublist(group("rows"));
  rows.subwriter(group("row")).push("missing");
  // @ts-expect-error: not in the tree's type
  rows.push(1);
}

// @ts-expect-error: the mapper does not make the parent's error type
readRows(files.subwriter((errors) => ({ kind: "columns", errors })));
// @ts-expect-error: the mapper takes another error type than the callee pushes
readRows(files.subwriter((_errors: ErrorList<string>) => null as never));

// @ts-expect-error: too narrow a list
readMixed(new ErrorList<string>());
// @ts-expect-error: too narrow a list
collectMixed(new ErrorList<string>());
// @ts-expect-error: too narrow a sentinel
collectMixed(new ErrorSentinel<string>());
// @ts-expect-error: too narrow an array
collectMixed(["a"] as string[]);
readMixed(new ErrorList<string | number | boolean>());
collectMixed([] as (string | number)[]);

// Every strategy fits.
for (const strategy of [DontCare, new ErrorCount(), new ErrorOccurred()]) readRows(strategy);
readRows(DontCare.subwriter(group("rows")));
readRows(new CappedErrorList(1));
readRows(new ErrorSink((entry) => hasType<RowError>()(entry)));
serialize(new CappedErrorList<string>(1));

// @ts-expect-error: a callee cannot read what it was given
void files.length;
// @ts-expect-error: nor finish it
files.finish();

hasType<number>()(scoped(DontCare.subwriter<RowError>(String), readRows));
hasType<Promise<number>>()(scoped(DontCare.subwriter(String), async () => 1));
