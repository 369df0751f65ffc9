// Sends many records, writes each failure to a file at once, and fails on any that it does not expect:
// npx tsx examples/batch.ts [HOW_MANY_ERRORS_STOP_IT] [--records 50000] [--dead-letters FILE]
import { once } from "node:events";
import { createWriteStream, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import { parseArgs } from "node:util";
import {
  attempt,
  CappedErrorList,
  ErrorList,
  type ErrorTree,
  format,
  group,
  labels,
} from "nonfatal";
import { tap, type WriteErrorList } from "nonfatal";
import { pMapIterable } from "p-map";

type Failure = { kind: "Timeout" | "Duplicate" } | { kind: "Unexpected"; cause: unknown };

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

/** It only pushes. Where a failure goes, and what is kept of it, is its caller's business. */
async function sendAll(ids: AsyncIterable<number>, errors: WriteErrorList<ErrorTree<Failure>>) {
  const sendOne = (id: number) =>
    attempt(errors.subwriter(group(`record ${id}`)), () => send(id), toFailure);
  // Unlike pMap, this keeps no result.
  for await (const _ of pMapIterable(ids, sendOne, { concurrency: 16 }));
}

function countFrom(text: string): number {
  if (!(Number(text) > 0)) throw new RangeError(`expected a positive number, got ${text}`);
  return Number(text);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { records: { type: "string", default: "50000" }, "dead-letters": { type: "string" } },
});
const [records, threshold] = [countFrom(values.records), countFrom(positionals[0] ?? "Infinity")];
const path = values["dead-letters"] ?? join(mkdtempSync(join(tmpdir(), "batch-")), "dead.jsonl");
const deadLetters = createWriteStream(path);
await once(deadLetters, "open");

// A cap for each kind, so that thousands of timeouts cannot crowd out the one real fault.
const summary = new CappedErrorList<ErrorTree<Failure>>(2, { by: ({ kind }) => kind });
const errors = tap(summary, (failure, path) => {
  // A list's JSON keeps what an Error says, which JSON.stringify alone would drop.
  const [error] = new ErrorList([failure]).toJSON();
  deadLetters.write(JSON.stringify({ at: labels(path), error }) + "\n");
});

let started = 0;
let stopped = "";
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => (stopped = `on ${signal}`));

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function* ids() {
  while (started < records && !stopped) {
    // A push cannot wait, so the source does.
    if (deadLetters.writableNeedDrain) await once(deadLetters, "drain");
    if (started % 1000 === 0) showProgress(`${started} records, ${summary.total} failures`);
    if (summary.total >= threshold) stopped = `at ${threshold} errors`;
    else yield ++started;
  }
}

await sendAll(ids(), errors.subwriter(group("orders")));
await finished(deadLetters.end());
showProgress("");

console.log(`${started} records, ${format(summary, { noun: "failure" })}`);
console.log(`All ${summary.total} are in ${path}`);
if (stopped) console.log(`Stopped ${stopped}`);
if (stopped || summary.counts.has("Unexpected")) process.exitCode = 1;
