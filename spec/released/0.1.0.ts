// Uses every public name of 0.1.0, with the types that it had. Do not edit it to suit a later release.
import {
  attempt,
  CappedErrorList,
  ConsumedError,
  deserialize,
  DontCare,
  ErrorCount,
} from "nonfatal";
import {
  ErrorList,
  ErrorListError,
  ErrorOccurred,
  ErrorSentinel,
  ErrorSentinelIter,
} from "nonfatal";
import { ErrorSink, format, group, leaves, onLeak, Outcome, scoped, serialize } from "nonfatal";
import { splitThrown, Sublist, UnhandledErrorsError, validate, validateAsync } from "nonfatal";
import { watchLeaks, WireError } from "nonfatal";
import type { Builder, ErrorCollector, ErrorGroup, ErrorTree, FormatOptions } from "nonfatal";
import type { SchemaIssue, Subwriter, WriteErrorList } from "nonfatal";
import { z } from "zod";

type Tree = ErrorTree<string>;

using _watcher = watchLeaks();
using _hook = onLeak((leak: UnhandledErrorsError) => console.log("leak", leak.errors));

function check(errors: WriteErrorList<Tree>): void {
  using row: Subwriter<Tree> = errors.subwriter<Tree>(group("row"));
  row.push("a");
  using cell: Sublist<string> = row.sublist<string>((found): ErrorGroup<Tree> =>
    group("cell")(new ErrorList<Tree>(found)),
  );
  cell.push("b");
}

// A subclass whose own members have names that the library might want.
class Named<E> extends ErrorList<E> {
  readonly branch = "main";
  read = () => "mine";
  grown = () => "mine";
}
class Audited<E> extends ErrorSentinel<E> {
  readonly root = "/";
  readonly content = "mine";
  readonly guard = "mine";
  take = () => "mine";
  unused = () => "mine";
}
class Counted extends ErrorCount<Tree> {
  readonly counter = 5;
}
class Quota<E> extends CappedErrorList<E> {
  readonly budget = 5;
  restore = () => "mine";
}

const [list, capped] = [new Named<Tree>(), new Quota<Tree>(1)];
const [count, occurred] = [new Counted(), new ErrorOccurred<Tree>()];
const seen: Tree[] = [];
const collector: ErrorCollector<Tree> = seen;
using sink = new ErrorSink<Tree>((entry) => collector.push(entry));
using sentinel = new Audited<Tree>();
for (const writer of [list, capped, count, occurred, sink, sentinel, DontCare]) check(writer);
console.log(list.length, capped.dropped, count.count, occurred.asBool(), seen.length);

const options: FormatOptions = { color: false, stack: false, maxErrors: 9, maxDepth: 9 };
console.log(format(list, options), JSON.stringify(list));
const found: { error: unknown; path: readonly unknown[] }[] = [
  ...leaves(list),
  ...[list].flatMap((one) => [...leaves(one)]),
];
console.log(found.length, ErrorList.fromJSON<string>(["a"], String).equals(new ErrorList(["a"])));

const iterator: ErrorSentinelIter<Tree> = sentinel.intoErrorsIter();
console.log(iterator instanceof ErrorSentinelIter, [...iterator].length, iterator.isHandled());

const built = Outcome.build<number, string>(
  (errors: Builder<string>) => (errors.push("a"), errors.length),
);
const later = await Outcome.buildAsync<number, string>(async () => 2);
using result = Outcome.all({ built, later })
  .map(({ built, later }) => built + later)
  .finalize();
console.log(
  result.value,
  result.errors.handle((all: string[]) => all.join()),
);

const issues = new ErrorList<SchemaIssue | string>([{ message: "by hand", path: [] }]);
const parsed: number | undefined = attempt<string, number>(
  issues,
  () => BigInt.asIntN(-1, 0n) as never,
  () => "threw",
);
console.log(
  parsed,
  validate<string>(z.string(), "a", issues),
  await validateAsync<string>(z.string("no"), 1, issues),
);
console.log(format(deserialize(serialize(issues, { stack: false }), { classes: [RangeError] })));

const failures = [
  () => new Outcome(1, ["a"]).unwrap(),
  () => scoped(ErrorSentinel.empty<string>(), () => {}),
  () => sentinel.any(),
  () => deserialize(""),
];
for (const [index, type] of [
  ErrorListError,
  UnhandledErrorsError,
  ConsumedError,
  WireError,
].entries()) {
  try {
    failures[index]!();
  } catch (thrown) {
    const { fatal } = splitThrown(thrown);
    console.log(fatal instanceof type && fatal.code);
  }
}
console.log(
  new ErrorListError(["a"], "Bad", 1).dropped,
  new UnhandledErrorsError([], "Bad").message,
);
console.log(list.sublist(String) instanceof Sublist);
