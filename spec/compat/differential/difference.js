import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { runsOf, SEED, SUBJECTS } from "./settings.js";

const PROGRAM = fileURLToPath(new URL("observe.js", import.meta.url));
const CONTEXT = 300;

/** Loaded copies share state, so each has a process of its own. */
function start(folder, subject) {
  const child = spawn(process.execPath, [PROGRAM, folder, subject]);
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return { child, folder, lines, stderr: text(child.stderr) };
}

/** A report of the first case in which the packages in two folders differ, if there is one. */
export async function firstDifference(released, present, subject) {
  if (!SUBJECTS.includes(subject)) throw new Error(`The subjects are ${SUBJECTS.join(", ")}`);
  const runs = [start(released, subject), start(present, subject)];
  try {
    for (let number = 1; number <= runsOf(subject); number++) {
      const fault = await compareNext(runs);
      if (!fault) continue;
      const again = `FUZZ_SEED=${SEED} node ${PROGRAM} <package folder> ${subject} ${number}`;
      return `Seed ${SEED}, ${subject}, case ${number}: ${fault}\nTo see all of it: ${again}`;
    }
  } finally {
    for (const { child } of runs) child.kill();
  }
}

async function compareNext(runs) {
  const observed = [];
  for (const { folder, lines, stderr } of runs) {
    const { done, value } = await lines.next();
    if (done) return `the run of ${folder} stopped\n${await stderr}`;
    observed.push(value);
  }
  if (observed[0] !== observed[1]) return explain(...observed.map((line) => JSON.parse(line)));
}

/** Both texts of the first aspect that differs, around the place where they part. */
function explain(released, present) {
  const aspects = Object.keys({ ...released, ...present });
  const aspect = aspects.find((key) => released[key] !== present[key]);
  const [before, now] = [String(released[aspect]), String(present[aspect])];
  let at = 0;
  while (at < before.length && before[at] === now[at]) at++;
  const excerpt = (whole) => whole.slice(Math.max(0, at - CONTEXT), at + CONTEXT);
  const heading = `"${aspect}" differs at character ${at}`;
  return [heading, "--- released", excerpt(before), "--- present", excerpt(now)].join("\n");
}
