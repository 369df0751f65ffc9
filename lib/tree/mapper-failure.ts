import { UnhandledErrorsError } from "../printing/thrown.js";

/** A mapper or callback that threw, and the errors that it was given. */
export interface Failure {
  errors: readonly unknown[];
  cause: unknown;
}

/** Throws the errors of all `failures` together, if there are any. */
export function raise(failures: readonly Failure[]): void {
  if (!failures.length) return;
  const causes = [...new Set(failures.map(({ cause }) => cause))];
  throw new UnhandledErrorsError(
    failures.flatMap(({ errors }) => errors),
    "A mapper or callback threw; fix it, see `cause`",
    { cause: causes.length > 1 ? new AggregateError(causes) : causes[0] },
  );
}
