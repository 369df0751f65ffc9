import { deserialize, ErrorList, ErrorSentinel, format, group, Outcome } from "nonfatal";
import { scoped, serialize, splitThrown, UnhandledErrorsError } from "nonfatal";

async function readRow(errors, label) {
  const row = errors.sublist(group(label));
  try {
    await Promise.resolve();
    row.subwriter(group("email")).push("missing");
  } finally {
    row.finish();
  }
}

function thrownBy(work) {
  try {
    return work();
  } catch (thrown) {
    return thrown;
  }
}

export async function run() {
  const outcome = await Outcome.buildAsync((errors) =>
    Promise.all([readRow(errors, "a"), readRow(errors, "b")]),
  );
  const list = scoped(outcome.finalize(), ({ errors }) =>
    errors.handle((all) => new ErrorList(all)),
  );
  const unhandled = thrownBy(() => scoped(new ErrorSentinel(), () => {}));
  const fail = () => {
    throw new Error("fatal");
  };
  const { fatal, errors } = splitThrown(
    thrownBy(() => scoped(new ErrorSentinel([2]), () => scoped(new ErrorSentinel([1]), fail))),
  );
  return {
    tree: format(deserialize(serialize(list))),
    code: unhandled instanceof UnhandledErrorsError && unhandled.code,
    split: [String(fatal), errors],
  };
}
