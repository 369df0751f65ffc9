// Uses what 0.3.0 added, with the types that it had. Do not edit it to suit a later release.
import { attempt, CappedErrorList, deserialize, ErrorList, ErrorSentinel, format } from "nonfatal";
import { group, onLeak, partition, scoped, splitThrown, tap, watchLeaks } from "nonfatal";
import type { BranchOf, ErrorTree, FormatOptions, WriteErrorList } from "nonfatal";

type Fault = { kind: "Slow"; ms: number } | { kind: "Crash"; text: string };
type Tree = ErrorTree<Fault>;

using _watcher = watchLeaks();

const summary = new CappedErrorList<Tree>(1, { by: ({ kind }) => kind });
const see = (fault: Fault, path: readonly BranchOf<Tree>[]) =>
  console.log(path.map(({ label }) => label).join(), fault.kind);
const errors: WriteErrorList<Tree> = tap(summary, see);
for (const ms of [1, 2]) {
  using row = errors.sublist(group(ms));
  row.push({ kind: "Slow", ms });
}
const parsed: bigint | undefined = attempt(
  errors,
  () => BigInt("x"),
  (thrown) => ({ kind: "Crash", text: (thrown as Error).name }),
);

// What takes `attempt`'s types from its signature.
const toText: Parameters<typeof attempt<string, number, typeof String>>[2] = String;
const texts = new ErrorList<string>();
console.log(
  parsed,
  attempt<string, number>(texts, () => 1, toText),
  texts.any(),
);

const options: FormatOptions<Tree> = {
  fields: true,
  leaf: (fault, path) => (fault.kind === "Slow" ? `${fault.ms} ms at ${path.length}` : undefined),
};
console.log(format(summary, options));

const [slow, rest] = partition(summary, ({ kind }) => kind === "Slow");
const dropped: number | undefined = slow.dropped;
console.log(dropped, slow.any(), rest.dropped);

// A side, as that release stored it.
const side = `{"$":"list","limit":1,"dropped":1,"errors":["a"],"uncapped":true,"lost":3,"total":2}`;
console.log(format(deserialize(`{"format":"nonfatal","version":1,"data":${side}}`)));

// A subclass with a `total` of its own, as a field.
class Quota extends CappedErrorList<string> {
  override total = 100;
}
console.log(new Quota(1).total);

using _hook = onLeak(({ reason, errors }) => {
  const known: "carried" | "late" | "unhandled" = reason;
  console.log(known, errors);
});
const cached = new Error("cached");
for (const row of ["first", "second"]) {
  try {
    scoped(new ErrorSentinel([row]), () => {
      throw cached;
    });
  } catch (thrown) {
    console.log(cached.stack?.split("\n").slice(-2), Object.keys(cached), thrown === cached);
  }
}
console.log(splitThrown(cached).errors);
