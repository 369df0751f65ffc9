import { ErrorSentinel, type ErrorTree, group, Outcome } from "nonfatal";
import { hasType } from "./has-type.js";

declare const count: Outcome<number, "a">;
declare const name: Outcome<string, "b">;

hasType<Outcome<[number, string], "a" | "b">>()(Outcome.all([count, name]));
hasType<Outcome<{ count: number; name: string }, "a" | "b">>()(Outcome.all({ count, name }));
hasType<Outcome<number[], "a">>()(Outcome.all([count].slice()));
hasType<Outcome<number[], "a">>()(Outcome.all(new Set([count])));
hasType<Outcome<[number, string], "a" | "b">>()(count.zip(name));
hasType<Outcome<string, "a" | "b">>()(count.flatMap(() => name));
hasType<Outcome<number, never>>()(new Outcome(1));
// @ts-expect-error: not an outcome
Outcome.all([count, 1]);
// @ts-expect-error: the way to the value leads past the errors
void count.value;
// @ts-expect-error: too narrow a target
name.propagate([] as "a"[]);

export const withoutErrors = (): Outcome<number, string> => new Outcome(1);

export function built(): Outcome<number, ErrorTree<string>> {
  return Outcome.build((errors) => {
    hasType<readonly ErrorTree<string>[]>()(errors.peek());
    errors.subwriter(group("a")).push("missing");
    // @ts-expect-error: a builder cannot handle
    errors.ignore();
    return 1;
  });
}

export function builtAsync(): Promise<Outcome<number, "a">> {
  return Outcome.buildAsync(async (errors) => {
    // @ts-expect-error: not the function's error type
    errors.push("b");
    return count.propagate(errors);
  });
}

{
  using result = count.intoResult();
  // @ts-expect-error: only the ok branch has a value
  void result.value;
  if (result.ok) hasType<number>()(result.value);
  else hasType<ErrorSentinel<"a">>()(result.errors);
}

ErrorSentinel.ok().safelyIgnore();
new Outcome(1).intoErrors().safelyIgnore();
// @ts-expect-error: it can hold errors
ErrorSentinel.empty<string>().safelyIgnore();
// @ts-expect-error: it can hold errors
count.intoErrors().safelyIgnore();
// @ts-expect-error: a sentinel is not iterable
void [...ErrorSentinel.ok()];
