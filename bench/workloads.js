// Each takes a count, prepares its input, and gives the work to time.
import { inspect } from "node:util";
import * as devalue from "devalue";
import safeStableStringify from "safe-stable-stringify";
import { serializeError } from "serialize-error";
import * as nonfatal from "nonfatal";

const { CappedErrorList, ErrorList, ErrorSink, group, Outcome } = nonfatal;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Errors with a code and a stack of three frames, so that a million fit in one text. */
function makeErrors(count) {
  Error.stackTraceLimit = 0;
  const frames = "\n    at run (job.js:1:1)".repeat(3);
  return times(count, (index) => {
    const error = new TypeError(`row ${index} is malformed`);
    return Object.assign(error, { code: "E_ROW", stack: error + frames });
  });
}

function onErrors(work) {
  return (count) => {
    const errors = makeErrors(count);
    const list = new ErrorList(errors);
    return () => work(list, errors);
  };
}

export const serializeErrors = onErrors((_, errors) =>
  JSON.stringify(errors.map((error) => serializeError(error))),
);
export const serialize = onErrors((list) => nonfatal.serialize(list));
export const formatAll = onErrors((list) => nonfatal.format(list, { maxErrors: Infinity }));
export const format = onErrors((list) => nonfatal.format(list));

export const lengthAfterEach = (count) => () => {
  const list = new ErrorList();
  let sum = 0;
  for (let row = 0; row < count; row++) {
    list.subwriter(group("row")).push(row);
    sum += list.length;
  }
  return sum;
};

export const finishInReverse = (count) => () => {
  const list = new ErrorList();
  const children = times(count, () => list.subwriter(group("row")));
  for (const child of children) child.push("missing");
  for (const child of children.reverse()) child.finish();
  return list.toArray();
};

export function foldFlatMap(count) {
  const steps = times(count, (index) => new Outcome(1, [index]));
  const add = (sum, step) => sum.flatMap((total) => step.map((value) => total + value));
  return () => steps.reduce(add).propagate([]);
}

export function foldIntegrate(count) {
  const steps = times(count, (index) => new Outcome(1, [index]));
  return () => {
    const sum = new Outcome(0);
    for (const step of steps) step.integrate(sum, (total, value) => total + value);
    return sum.propagate([]);
  };
}

function failEach(count, writer) {
  for (let row = 0; row < count; row++) {
    const child = writer.subwriter(group("row"));
    child.push(row);
    child.finish();
  }
  return writer;
}

export const capped = (count) => () => failEach(count, new CappedErrorList(10));
export const sink = (count) => () => failEach(count, new ErrorSink(() => {}));

/** Groups of one tagged error each: as a list, and as the plain data that it stands for. */
function onGroups(work, prepare = (...trees) => trees) {
  return (count) => {
    const rows = (wrap) =>
      times(count, (line) => ({ label: `row ${line}`, errors: wrap([{ kind: "Missing", line }]) }));
    const [list, plain] = [
      new ErrorList(rows((errors) => new ErrorList(errors))),
      rows((errors) => errors),
    ];
    const input = prepare(list, plain);
    return () => work(...input);
  };
}

export const inspectPlain = onGroups((_, plain) =>
  inspect(plain, { depth: null, maxArrayLength: null }),
);
export const stringifyPlain = onGroups((_, plain) => JSON.stringify(plain));
export const formatGroups = onGroups((list) => nonfatal.format(list));
export const formatAllGroups = onGroups((list) => nonfatal.format(list, { maxErrors: Infinity }));
export const stringifyGroups = onGroups((list) => JSON.stringify(list));
export const serializeGroups = onGroups((list) => nonfatal.serialize(list));

const unsorted = safeStableStringify.configure({ deterministic: false });
export const safeStringify = onGroups((_, plain) => unsorted(plain));
export const devalueStringify = onGroups((_, plain) => devalue.stringify(plain));

// As text arrives from a file or a socket: in one piece.
const received = (text) => [Buffer.from(text).toString()];
export const deserializeGroups = onGroups(nonfatal.deserialize, (list) =>
  received(nonfatal.serialize(list)),
);
export const devalueParse = onGroups(devalue.parse, (_, plain) =>
  received(devalue.stringify(plain)),
);

function* recursiveLeaves(entries, path = []) {
  for (const entry of entries) {
    if (entry.errors) yield* recursiveLeaves(entry.errors, [...path, entry]);
    else yield { error: entry, path };
  }
}

function sumOf(leaves) {
  let sum = 0;
  for (const { error, path } of leaves) sum += error.line + path.length;
  return sum;
}

export const leavesOfGroups = onGroups((list) => sumOf(nonfatal.leaves(list)));
export const leavesOfPlain = onGroups((_, plain) => sumOf(recursiveLeaves(plain)));

function recursiveSplit(entries, test, path = []) {
  const [matching, rest] = [[], []];
  for (const entry of entries) {
    if (entry.errors) {
      const inner = recursiveSplit(entry.errors, test, [...path, entry]);
      if (inner[0].length) matching.push({ ...entry, errors: inner[0] });
      if (inner[1].length) rest.push({ ...entry, errors: inner[1] });
    } else (test(entry, path) ? matching : rest).push(entry);
  }
  return [matching, rest];
}

const isEven = ({ line }) => line % 2 === 0;
export const partitionGroups = onGroups((list) => nonfatal.partition(list, isEven));
export const splitPlain = onGroups((_, plain) => recursiveSplit(plain, isEven));

/** Catches a tenth as many exceptions as there are groups above, and reads each one's stack. */
const onThrows = (fail) => (count) => () => {
  let length = 0;
  for (let line = 0; line < count / 10; line++) {
    try {
      fail({ kind: "Missing", line });
    } catch ({ stack }) {
      length += stack.length;
    }
  }
  return length;
};

export const throwThroughBuild = onThrows((error) =>
  Outcome.build((errors) => {
    errors.push(error);
    throw new Error("failed");
  }),
);
export const throwWithArray = onThrows((error) => {
  throw Object.assign(new Error("failed"), { errors: [error] });
});
