// Prints what one built copy of the library does, as one line of JSON for each case.
//
//   node spec/compat/differential/observe.js <package folder> <subject> [case]

import { setImmediate } from "node:timers/promises";
import { takeLeaks } from "./leaks.js";
import { reseed } from "./random.js";
import { runsOf, SEED } from "./settings.js";
import { tried } from "./snapshot.js";

// Frames name the folder of the copy, so a stack shows only whether it has any.
Error.prepareStackTrace = (error, frames) => {
  const words = ["name", "message"].map((key) => tried(() => error[key]));
  const heading = words.filter((word) => word && typeof word === "string").join(": ");
  return heading + (frames.length ? "\n    at frame (file.js:1:1)" : "");
};

const [subject, only] = process.argv.slice(3);
const { observe } = await import(`./observe-${subject}.js`);
const [first, last] = only ? [Number(only), Number(only)] : [1, runsOf(subject)];
for (let number = first; number <= last; number++) {
  reseed(`${SEED} ${subject} ${number}`);
  const observation = await observe();
  console.log(JSON.stringify({ ...observation, stackTraceLimit: Error.stackTraceLimit }));
  // No case may leave a leak for the next.
  takeLeaks();
  await setImmediate();
}
