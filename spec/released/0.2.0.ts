// Uses what 0.2.0 added, with the types that it had. Do not edit it to suit a later release.
import { attempt, CappedErrorList, deserialize, ErrorList, ErrorListError, format } from "nonfatal";
import { group, leaves, onLeak, Outcome, partition, serialize, splitThrown } from "nonfatal";
import { UnhandledErrorsError, validate, watchLeaks } from "nonfatal";
import type { BranchOf, ErrorTree, FormatOptions, LeafOf, SchemaIssue } from "nonfatal";
import { z } from "zod";

type Fault = { kind: "Slow" } | { kind: "Crash"; cause: unknown };
type Tree = ErrorTree<Fault>;

using _watcher = watchLeaks();
using _hook = onLeak((leak: UnhandledErrorsError) => console.log("leak", leak.errors));

// A subclass whose own members have names that the library might want.
class Report extends CappedErrorList<Tree> {
  readonly books = "mine";
  readonly vault = "mine";
  readonly relay = "mine";
  figures = () => "mine";
}

const capped = new Report(1, { by: (fault: LeafOf<Tree>) => fault.kind });
for (const row of [1, 2, 3]) {
  attempt(
    capped.subwriter<Fault>(group(row)),
    () => BigInt(row / 2),
    (cause) => (row === 1 ? { kind: "Crash", cause: typeof cause } : { kind: "Slow" }),
  );
  capped.push({ kind: "Slow" });
}
const counts: ReadonlyMap<unknown, number> = capped.counts;
console.log(
  capped.length,
  capped.dropped,
  capped.total,
  [...counts].join(" "),
  { ...capped }.dropped,
);

const sides: [ErrorList<Tree>, ErrorList<Tree>] = partition(
  capped,
  (fault: Fault, path: readonly BranchOf<Tree>[]) => fault.kind === "Crash" && path.length,
);
const options: FormatOptions = {
  noun: ["crash", "crashes"],
  describe: (_entry: unknown) => undefined,
};
console.log(format(sides[0], options), sides[1].isEmpty());

let [rest] = partition([1, 2], (error) => error > 1);
console.log(rest.equals(new ErrorList([2])), JSON.stringify(rest));
rest = new ErrorList<number>();
const print: (value: unknown, options?: FormatOptions) => string = format;
console.log(print(rest), [rest].map((list) => format(list, { noun: "warning" })).join());

for (const { error, path } of leaves(capped)) {
  const kind: "Slow" | "Crash" = error.kind;
  console.log(kind, path.map(({ label }) => label).join());
}

const thrown: ErrorListError = sides[1].toError("Slow");
console.log(
  thrown.dropped,
  thrown.counts?.get("Slow"),
  new ErrorListError([], "Bad", 1, counts).counts?.size,
);

// A cap and a side, as that release stored them.
const stored = (data: string) => deserialize(`{"format":"nonfatal","version":1,"data":${data}}`);
const cap = stored(
  `{"$":"list","limit":1,"dropped":2,"errors":["a"],"total":4,"counts":[["a",4]]}`,
);
console.log(cap instanceof CappedErrorList && [cap.total, cap.dropped, cap.counts.get("a")].join());
console.log(format(stored(`{"$":"list","limit":0,"dropped":2,"errors":[]}`)));
console.log(format(deserialize(serialize(capped))) === format(capped));

const issues = new ErrorList<SchemaIssue>();
const schema = issues.length ? z.string() : z.number("no number");
const parsed: string | number | undefined = validate(schema, null, issues);
console.log(parsed, format(issues), typeof issues.at(0)?.source, typeof Symbol.asyncDispose);

try {
  new Outcome("", ["empty"]).map(JSON.parse).unwrap();
} catch (fatal) {
  console.log(splitThrown(fatal).errors, format(fatal).split("\n").slice(2).join("\n"));
}
