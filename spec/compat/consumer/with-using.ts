import { deserialize, ErrorList, ErrorSentinel, format, group, Outcome } from "nonfatal";
import { serialize, splitThrown, UnhandledErrorsError } from "nonfatal";
import type { ErrorTree, WriteErrorList } from "nonfatal";

async function readRow(errors: WriteErrorList<ErrorTree<string>>, label: string) {
  using row = errors.sublist(group(label));
  await Promise.resolve();
  row.subwriter(group("email")).push("missing");
}

function thrownBy(work: () => void) {
  try {
    return work();
  } catch (thrown) {
    return thrown;
  }
}

export async function run() {
  const outcome = await Outcome.buildAsync<number, ErrorTree<string>>(async (errors) => {
    return (await Promise.all([readRow(errors, "a"), readRow(errors, "b")])).length;
  });
  using result = outcome.finalize();
  const list = result.errors.handle((errors) => new ErrorList(errors));
  const unhandled = thrownBy(() => {
    using _forgotten = new ErrorSentinel();
  });
  const { fatal, errors } = splitThrown(
    thrownBy(() => {
      using _outer = new ErrorSentinel([2]);
      using _inner = new ErrorSentinel([1]);
      throw new Error("fatal");
    }),
  );
  return {
    tree: format(deserialize(serialize(list))),
    code: unhandled instanceof UnhandledErrorsError && unhandled.code,
    split: [String(fatal), errors],
  };
}
