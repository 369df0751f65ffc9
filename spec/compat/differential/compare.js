// Compares two built copies of the library, such as an unpacked release and this checkout.
//
//   node spec/compat/differential/compare.js <released folder> <present folder> [subject...]

import { firstDifference } from "./difference.js";
import { runsOf, SUBJECTS } from "./settings.js";

const [released, present, ...chosen] = process.argv.slice(2);

for (const subject of chosen.length ? chosen : SUBJECTS) {
  const difference = await firstDifference(released, present, subject);
  console.log(difference ?? `${subject}: the same in ${runsOf(subject)} cases`);
  if (difference) process.exitCode = 1;
}
