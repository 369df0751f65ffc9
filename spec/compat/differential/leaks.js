// Most leaks wait for the collector or the exit. No case yields to the event loop, where the first
// would report them, so announcing an exit gives each case its own, always in the same order.

import { onLeak } from "./library.js";

const leaks = [];
onLeak((leak) => leaks.push(leak));

// At an exit they are printed too, but only a few in each minute.
console.warn = () => {};

// Node would take an exit during a top-level `await` for a failure.
process.exitCode = 0;

/** The leaks that were reported at once, and those that would be at the exit. */
export function takeLeaks() {
  const atOnce = leaks.splice(0);
  process.emit("exit", 0);
  return { atOnce, atExit: leaks.splice(0) };
}
