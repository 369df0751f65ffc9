import { newError } from "./containers.js";
import { takeLeaks } from "./leaks.js";
import { ErrorListError, format, splitThrown, UnhandledErrorsError } from "./library.js";
import { between, chance, oneOf, pick, times } from "./random.js";
import { Scopes } from "./scopes.js";
import { snapshot, tried } from "./snapshot.js";
import { raise } from "./trees.js";

const newFatal = () =>
  oneOf(
    newError,
    newError,
    newError,
    () => Object[pick(["freeze", "seal", "preventExtensions"])](newError()),
    () => pick(["text", 0, undefined, null, Symbol("thrown"), 1n]),
    () => pick([{ id: 1 }, { stack: "own stack" }, Object.create(null), function thrown() {}]),
    () => pick([new Proxy(newError(), {}), Object.create(newError())]),
    () => new AggregateError([newError()], "several", { cause: newError() }),
    () => new (pick([ErrorListError, UnhandledErrorsError]))(["earlier"], "failed"),
  );

export async function observe() {
  const scopes = new Scopes(newFatal());
  const endings = [];
  // The same exception may be thrown more than once.
  for (let round = pick([1, 1, 2, 3]); round > 0; round--) {
    const tasks = times(chance(0.15) ? 2 : 1, () => nest(scopes));
    for (const ending of await Promise.allSettled(tasks.map(async (task) => task()))) {
      endings.push(ending);
      if ("reason" in ending) scopes.handle(ending.reason);
    }
  }
  // Reading an exception settles its errors, so the leaks are taken first.
  const leaks = takeLeaks();
  const thrown = endings.filter((ending) => "reason" in ending).map(({ reason }) => reason);
  const { fatal, log, writers } = scopes;
  return {
    stacks: snapshot(thrown.map((one) => one?.stack)),
    formatted: thrown.map((one) => format(one)).join("\n"),
    seen: snapshot({ endings, split: thrown.map(splitThrown), fatal, log, leaks }),
    latePushes: snapshot(writers.map((writer) => tried(() => writer.push("late")))),
  };
}

/** A task of scopes within scopes, of which the outer ones may be asynchronous. */
function nest(scopes) {
  let task = chance(0.9) ? () => raise(scopes.fatal) : () => "value";
  const enclose = (method) => {
    const inner = task;
    task = () => scopes[method](inner);
  };
  const outer = pick([0, 0, 1, 2]);
  times(chance(0.03) ? between(8, 40) : between(outer ? 0 : 1, 3), () => enclose("run"));
  times(outer, () => enclose("runAsync"));
  return task;
}
