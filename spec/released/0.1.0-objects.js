// What other code could do to the objects of 0.1.0. Do not edit it to suit a later release.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import * as nonfatal from "nonfatal";

const { CappedErrorList, ErrorCount, ErrorList, ErrorSentinel, ErrorSink, group, Outcome } =
  nonfatal;

function caught(work) {
  try {
    work();
  } catch (thrown) {
    return thrown;
  }
}

const unhandled = caught(() => new ErrorSentinel(["a"])[Symbol.dispose]());
console.log("cloned", structuredClone(unhandled).message.endsWith("└─ a"), unhandled.errors);

const worker = new Worker(
  `import("nonfatal").then(({ ErrorList, ErrorSentinel, splitThrown }) => {
    const child = new ErrorList().subwriter(String);
    child.finish();
    try {
      child.push("late");
    } catch (thrown) {
      require("node:worker_threads").parentPort.postMessage(thrown);
      splitThrown(thrown);
    }
    setTimeout(() => new ErrorSentinel(["a"])[Symbol.dispose]());
  })`,
  // A program with a bug, as this one is, may be warned as well.
  { eval: true, stderr: true },
);
const posted = new Promise((resolve) => worker.on("message", resolve));
const [crash] = await once(worker, "error");
console.log("posted", (await posted).cause);
console.log("uncaught", crash.code, crash.errors, crash.message.endsWith("└─ a"));

for (const keysOf of [Object.keys, Object.getOwnPropertyNames, Reflect.ownKeys]) {
  const freeze = (value) => {
    if (Object(value) === value) for (const key of keysOf(value)) freeze(value[key]);
    return Object.freeze(value);
  };
  const fill = (writer) => {
    for (let error = 0; error < 6; error++) freeze(writer).push(error);
    freeze(writer.subwriter(group("child"))).push("nested");
    return writer;
  };
  const [list, delivered] = [new ErrorList(), []];
  const sink = new ErrorSink((entry) => delivered.push(entry));
  fill(list.subwriter(group("row"))).finish();
  fill(sink.subwriter(group("row")));
  fill(sink).finish();
  const count = freeze(new ErrorCount());
  count.push("a");
  const iterator = freeze(fill(new ErrorSentinel()).intoErrorsIter());
  console.log(
    keysOf.name,
    [list.at(0).errors.length, delivered.length, [...iterator].length].join(),
    count.count,
    Outcome.build(fill).errorCount,
  );
}

class Quota extends CappedErrorList {
  constructor(limit) {
    super(limit);
    this.total = 100;
    this.counts = { rows: 0 };
  }
}
const quota = new Quota(1);
for (const error of ["a", "b"]) {
  quota.push(error);
  quota.total--;
  quota.counts.rows++;
}
console.log("subclass", quota.total, quota.counts, String(quota));
