// Sends 50,000 records, tolerates the failures that it expects and fails on any other:
// npx tsx examples/batch.ts [HOW_MANY_ERRORS_STOP_IT]
import { attempt, CappedErrorList, type ErrorTree, format, group, partition } from "nonfatal";
import pMap from "p-map";

type Failure = { kind: "Timeout" | "Duplicate" } | { kind: "Unexpected"; cause: unknown };

const kindOf = (failure: Failure) => failure.kind;

class Refused extends Error {
  constructor(readonly kind: "Timeout" | "Duplicate") {
    super(kind);
  }
}

/** Stands in for a call to a service. */
async function send(id: number): Promise<void> {
  await Promise.resolve();
  if (id === 40_001) throw new TypeError("price is not a number");
  if (id % 10 === 0) throw new Refused("Timeout");
  if (id % 25 === 0) throw new Refused("Duplicate");
}

const toFailure = (cause: unknown): Failure =>
  cause instanceof Refused ? { kind: cause.kind } : { kind: "Unexpected", cause };

const threshold = Number(process.argv[2] ?? 10_000);
if (!(threshold > 0)) throw new RangeError(`expected a number of errors, got ${process.argv[2]}`);

// A cap for each kind, so that thousands of timeouts cannot crowd out the one real fault.
const errors = new CappedErrorList<ErrorTree<Failure>>(2, { by: kindOf });
let started = 0;

function* records() {
  while (started < 50_000 && errors.total < threshold) yield ++started;
}

await pMap(
  records(),
  async (id) => {
    using record = errors.subwriter(group(`record ${id}`));
    await attempt(record, () => send(id), toFailure);
  },
  { concurrency: 16 },
);

const [tolerated, unexpected] = partition(errors, (failure) => kindOf(failure) !== "Unexpected");
console.log(`${started} records, ${format(tolerated, { noun: "tolerated failure" })}`);
if (unexpected.any()) console.log(format(unexpected));
if (errors.total >= threshold) console.log(`Stopped at ${threshold} errors`);
if (errors.total >= threshold || unexpected.any()) process.exitCode = 1;
