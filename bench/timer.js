import { Bench } from "tinybench";

/**
 * The time of `work` in milliseconds. It is the mean, because a median of single runs would leave
 * out the collections that come every few runs.
 */
export function timeOf(work, iterations) {
  const warmup = { warmupTime: 250, warmupIterations: Math.ceil(iterations / 3) };
  const bench = new Bench({ time: 500, iterations, ...warmup, throws: true });
  const [task] = bench.add("work", work, { async: false }).runSync();
  return task.result.latency.mean;
}

/** The bytes of heap that stay in use while the result of `work` is held. */
export function heapKept(work) {
  const used = () => (globalThis.gc(), globalThis.gc(), process.memoryUsage().heapUsed);
  // Filled and emptied in calls of their own, so that no register still refers to the result.
  const held = [];
  const hold = () => void held.push(work());
  hold();
  const whileHeld = used();
  held.length = 0;
  return whileHeld - used();
}
