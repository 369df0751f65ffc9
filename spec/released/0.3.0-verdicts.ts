// Verdicts, warnings and notes that were right in 0.3.0. Do not edit it to suit a later release.
import { attempt, ErrorList, ErrorSentinel, ErrorSink, format, Outcome, partition } from "nonfatal";
import { scoped, splitThrown, validate, watchLeaks } from "nonfatal";
import { z } from "zod";

function thrownBy(work: () => unknown): Error {
  try {
    work();
  } catch (thrown) {
    return thrown as Error;
  }
  throw new Error("nothing was thrown");
}

const inScope = (error: unknown, fatal: Error) =>
  thrownBy(() =>
    scoped(new ErrorSentinel([error]), () => {
      throw fatal;
    }),
  );

// A fatal error in a note or a cause is on one of the sides.
const fatal = new RangeError("fatal");
for (const thrown of [
  inScope(fatal, new ErrorList(["soft"]).toError()),
  new AggregateError(["soft"], "failed", { cause: fatal }),
]) {
  const [tolerated, rest] = partition(thrown, (error) => error === "soft");
  console.log(format(tolerated).includes("fatal"), format(rest).includes("RangeError: fatal"));
}

// Catching what a fail-fast writer throws prints no warning.
const failFast = new ErrorSink((error) => {
  throw error;
});
console.log(
  thrownBy(() => new Outcome(0, ["first", "second"]).propagate(failFast)),
  thrownBy(() => validate(z.tuple([z.null("a"), z.null("b")]), [1, 2], failFast)).message,
  splitThrown(thrownBy(() => new Outcome(0, [new Error()]).propagate(failFast))).errors,
);

// A forgotten sentinel fails a test that never looks at the exception.
async function forget() {
  using _errors = new ErrorSentinel(["forgotten"]);
}
for (const run of [
  () => attempt([] as string[], forget, String),
  () => Outcome.buildAsync<void, string>((errors) => (errors.push("other"), forget())),
]) {
  const watcher = watchLeaks();
  await Promise.allSettled([run()]);
  console.log(splitThrown(thrownBy(() => watcher.finish())).errors);
}

// A note shows a nested message, and does not pass a tag off as the whole error.
const lineInNote = (error: unknown) => inScope(error, new Error()).stack!.split("└─ ")[1];
console.log(lineInNote({ row: 3, issue: { message: "negative" } }));
console.log(lineInNote({ kind: "MissingColumns", columns: ["sku"] })?.split(":")[0]);
