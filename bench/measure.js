// Takes one measurement, in a process of its own. The argument and the output are JSON.
import { createHash } from "node:crypto";
import { makeRows } from "./rows.js";
import { heapKept, timeOf } from "./timer.js";

const job = JSON.parse(process.argv[2]);
const { file, name, count = 100_000, runs = 15, badShare, dropResult, heap, once } = job;

// Made first: what is loaded before them changes their layout in memory, and times by up to 30%.
const rows = badShare === undefined ? undefined : makeRows(count, badShare);
const subject = (await import(file))[name];

// A contender takes rows. A workload takes a count, and gives the work to time.
const work = rows ? () => subject(rows) : !once && subject(count);

if (once) {
  // What is slow only the first time takes these arguments, and times itself.
  console.log(JSON.stringify({ value: await subject(once) }));
} else if (heap) {
  // `kept` is what holds the errors, without the good rows that every contender collects.
  console.log(JSON.stringify({ value: heapKept(() => work().kept) / count }));
} else {
  let result;
  const timed = dropResult ? () => void work() : () => void (result = work());
  const value = timeOf(timed, runs);
  const found = (result ?? work()).groups?.map(({ label, errors }) => [label, ...errors]);
  const digest = found && createHash("sha1").update(JSON.stringify(found)).digest("hex");
  console.log(JSON.stringify({ value, digest }));
}
