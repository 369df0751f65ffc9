// Uses what 0.4.0 added, with the types that it had. Do not edit it to suit a later release.
import { attempt, ErrorList, ErrorSentinel, format, group, labels, leaves } from "nonfatal";
import { partition, scoped, splitThrown, validate, watchLeaks } from "nonfatal";
import type { ErrorCollector, ErrorTree, FormatOptions, SchemaIssue } from "nonfatal";
import { z } from "zod";

type Problem = ErrorTree<Error | SchemaIssue>;

using _watcher = watchLeaks();

const errors = new ErrorList<Problem>();
const step = errors.subwriter(group("load"));
const refused = new RangeError("refused");
const loaded: number | undefined = await attempt(step, (): Promise<number> =>
  Promise.reject(refused),
);
console.log(loaded, errors.toError().cause === refused);

// Work that gives nothing, and helpers that are generic in what it gives.
const done: Promise<void> = attempt(step, async () => {});
const maybeDone: void | undefined = attempt(step, () => {});
export const orNothing = <T>(
  to: ErrorCollector<Error>,
  work: () => Promise<T>,
): Promise<T | undefined> => attempt(to, work);
export async function allOf<T>(to: ErrorCollector<Error>, works: (() => Promise<T>)[]) {
  const results = await Promise.all(works.map((work) => attempt(to, work)));
  return results.filter((result) => result !== undefined);
}
const isDefined = <T>(value: T | undefined): value is T => value !== undefined;
export async function successes<T>(
  to: ErrorCollector<Error>,
  works: (() => Promise<T>)[],
): Promise<T[]> {
  return (await Promise.all(works.map((work) => attempt(to, work)))).filter(isDefined);
}
export async function withFallback<T>(
  to: ErrorCollector<Error>,
  work: () => Promise<T>,
  backup?: () => Promise<T>,
) {
  let result = await attempt(to, work);
  result ??= await backup?.();
  return result;
}
console.log(await done, maybeDone, await orNothing(step, async () => 1));
const kept: number[] = await allOf(step, [async () => 2, () => Promise.reject("text")]);
console.log(kept);

export const User = z.object({ tags: z.array(z.string("no text")) });
export const check = (input: unknown) => validate(User, input, errors.subwriter(group("user")));
check({ tags: [1] });
const places: string[][] = Array.from(leaves(errors), ({ error, path }) => labels(path, error));
const options: FormatOptions<Problem> = { flat: true };
console.log(places, format(errors, options));

// An aggregate that is the argument is opened.
const [matching, rest] = partition(errors.toError(), (error) => error instanceof RangeError);
console.log(format(matching, { flat: true }), rest.length);

// The heading follows the message, and a note that nobody has read outlasts an empty scope.
const shared = new Error("bad");
for (const pushed of [["row 7"], []]) {
  try {
    scoped(new ErrorSentinel(pushed), () => {
      throw shared;
    });
  } catch {
    shared.message = "a.csv: " + shared.message;
  }
}
console.log(shared.stack?.split("\n")[0], splitThrown(shared).errors);
