// Each section takes `measure`, which turns jobs by key into medians by key, and gives a table.
// The second argument of `measure` is the most rounds that are worth their time.

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

const jobsIn = (file, ...names) => Object.fromEntries(names.map((name) => [name, { file, name }]));

const ratio = (value, base) => `${(value / base).toFixed(2)}×`;

const CONTENDERS = {
  ...jobsIn("./contenders/plain.js", "arrays", "checksOnly", "pairs"),
  ...jobsIn("./contenders/neverthrow.js", "neverthrow"),
  ...jobsIn("./contenders/effect.js", "effect"),
  ...jobsIn("./contenders/using.js", "disposingArrays", "usingSubwriter", "usingSublist"),
  ...jobsIn("./contenders/nonfatal.js", "inline", "scopedSubwriter", "dontCare"),
  ...jobsIn("./contenders/nonfatal.js", "inlineArrow", "scopedArrow", "newOutcome", "buildOutcome"),
};

const COMPARISONS = [
  ["inline", "arrays"],
  ["inlineArrow", "arrays"],
  ["scopedSubwriter", "arrays"],
  ["scopedArrow", "arrays"],
  ["usingSubwriter", "arrays"],
  ["usingSubwriter", "disposingArrays"],
  ["usingSublist", "arrays"],
  ["newOutcome", "pairs"],
  ["newOutcome", "neverthrow"],
  ["buildOutcome", "effect"],
  ["dontCare", "checksOnly"],
  ["neverthrow", "arrays"],
  ["effect", "arrays"],
];

const INPUTS = {
  "0%": { badShare: 0 },
  "10%": { badShare: 0.1 },
  "100%": { badShare: 1 },
  "10%, dropped": { badShare: 0.1, dropResult: true },
};

const withInput = (jobs, input) => mapValues(jobs, (job) => ({ ...job, ...input }));

function speed(measure) {
  const { arrays, inline, scopedSubwriter } = CONTENDERS;
  const times = mapValues(INPUTS, (input, name) =>
    name === "10%"
      ? measure(withInput(CONTENDERS, input))
      : measure(withInput({ arrays, inline, scopedSubwriter }, input), 3),
  );
  const rows = COMPARISONS.map(([name, base]) => [
    `${name} / ${base}`,
    mapValues(times, (time) => (time[name] ? ratio(time[name], time[base]) : "")),
  ]);
  // The time is in milliseconds for 100,000 rows.
  const perRow = ["arrays", "inline", "scopedSubwriter", "usingSubwriter"].map((name) => [
    `${name}, ns a row`,
    mapValues(times, (time) => (time[name] ? Math.round(time[name] * 10) : "")),
  ]);
  return Object.fromEntries([...rows, ...perRow]);
}

function tap(measure) {
  const jobs = jobsIn("./contenders/dead-letters.js", "closure", "tapped");
  return mapValues({ "2% bad": 0.02, "10% bad": 0.1 }, (badShare) => {
    const { closure, tapped } = measure(withInput(jobs, { count: 200_000, badShare, runs: 8 }), 3);
    return { "closure, ms": Math.round(closure), "tap / closure": ratio(tapped, closure) };
  });
}

function heap(measure) {
  const { arrays, inline, scopedSubwriter } = CONTENDERS;
  const jobs = withInput({ arrays, inline, scopedSubwriter }, { heap: true });
  const [clean, bad] = [0, 1].map((badShare) => measure(withInput(jobs, { badShare }), 1));
  return mapValues(jobs, (_, name) => ({
    "bytes a clean row": Math.round(clean[name]),
    "bytes a bad row": Math.round(bad[name]),
  }));
}

function text(measure) {
  const jobs = jobsIn("./workloads.js", "serializeErrors", "serialize", "formatAll", "format");
  const times = measure(withInput(jobs, { runs: 5 }), 3);
  return mapValues(times, (time) => ({
    ms: Math.round(time),
    "against serialize-error": ratio(time, times.serializeErrors),
  }));
}

function reading(measure) {
  const pairs = [
    ["formatGroups", "inspectPlain"],
    ["formatAllGroups", "inspectPlain"],
    ["stringifyGroups", "stringifyPlain"],
    ["stringifyGroups", "safeStringify"],
    ["serializeGroups", "stringifyPlain"],
    ["serializeGroups", "devalueStringify"],
    ["deserializeGroups", "devalueParse"],
    ["leavesOfGroups", "leavesOfPlain"],
    ["partitionGroups", "splitPlain"],
    ["throwThroughBuild", "throwWithArray"],
  ];
  const times = measure(
    withInput(jobsIn("./workloads.js", ...new Set(pairs.flat())), { runs: 5 }),
    3,
  );
  const file = "./first-use.js";
  const loads = mapValues({ package: "nonfatal", oneFile: "./tmp/one-file.js" }, (module) => ({
    file,
    name: "load",
    once: { module },
  }));
  Object.assign(times, measure(loads));
  const rows = [...pairs, ["package", "oneFile"]].map(([name, base]) => [
    `${name} / ${base}`,
    { ms: Math.round(times[name]), ratio: ratio(times[name], times[base]) },
  ]);
  return Object.fromEntries(rows);
}

function million(measure) {
  const jobs = jobsIn("./first-use.js", "serializeMillion", "deserializeMillion");
  const peaks = measure(
    withInput(jobs, { once: { path: "tmp/million.json" }, heapLimit: 1024 }),
    1,
  );
  return mapValues(peaks, (peak) => ({ "peak MB, in a heap of 1 GB": Math.round(peak) }));
}

function lint(measure) {
  return mapValues({ zod: 0, rxjs: 0 }, (_, source) => {
    const job = (rules, imported) => ({
      file: "./lint.js",
      name: "lint",
      once: { source, rules, imported },
    });
    const jobs = { none: job("none", true), promises: job("promises", true) };
    const { none, ...times } = measure(
      {
        ...jobs,
        nonfatal: job("nonfatal", true),
        "nonfatal, never imported": job("nonfatal", false),
      },
      3,
    );
    const seconds = (time) => (time / 1000).toFixed(1);
    return {
      "no rules, s": seconds(none),
      ...mapValues(times, (time) => `${seconds(time - none)} more`),
    };
  });
}

function growth(measure) {
  const { arrays, inline, scopedSubwriter, newOutcome, buildOutcome } = CONTENDERS;
  const contenders = { arrays, inline, scopedSubwriter, newOutcome, buildOutcome };
  const jobs = {
    ...withInput(contenders, { badShare: 0.1 }),
    ...jobsIn("./workloads.js", "serialize", "formatAll", "lengthAfterEach", "finishInReverse"),
    ...jobsIn("./workloads.js", "foldFlatMap", "foldIntegrate", "capped", "sink"),
  };
  return mapValues(jobs, (job) => {
    const { small, large } = measure(
      { small: job, large: { ...job, count: 1_000_000, runs: 3 } },
      3,
    );
    return { "ms at 100,000": Math.round(small), "at 1,000,000": ratio(large, small) };
  });
}

export const sections = { speed, tap, heap, text, reading, million, lint, growth };
