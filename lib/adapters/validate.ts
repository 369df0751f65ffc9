import { misuse, needCollector } from "../base/misuse.js";
import { hide, isThenable } from "../base/values.js";
import { type Origin, reportLeak } from "../leaks/leak-report.js";
import { pushAll } from "../notes/push-all.js";
import { keyOfStep } from "../printing/line.js";
import { preview } from "../printing/preview.js";
import type { ErrorCollector } from "../tree/writers.js";

/** One finding of a validator. `format` prints it as `address.city: message`. */
export interface SchemaIssue {
  message: string;
  /** A member of a set is `"*"`, and a key of a map that is no property key is a short text of it. */
  path: readonly PropertyKey[];
  /** The validator's own issue. It may hold the input, so it is not enumerable and never sent. */
  readonly source?: unknown;
}

/** The part of Standard Schema v1 that is used here, as aliases that users' declarations can spell out. */
type Schema<Output> = {
  readonly "~standard": {
    readonly validate: (input: unknown) => Verdict<Output> | Promise<Verdict<Output>>;
  };
};

type OutputOf<S> = S extends Schema<infer Output> ? Output : never;

type Verdict<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

type Issue = {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
};

const SCHEMA_THREW: Origin = { reason: "unhandled", why: "a schema given to validate threw" };

/**
 * Checks `input` with a Standard Schema. Gives its output, or pushes its issues and gives `undefined`.
 *
 * @example
 * const errors = new ErrorList<SchemaIssue>();
 * const user = validate(z.object({ name: z.string() }), JSON.parse("{}"), errors);
 */
export function validate<Output>(
  schema: Schema<Output>,
  input: unknown,
  errors: ErrorCollector<SchemaIssue>,
): Output | undefined;
/** The same for a union of schemas. */
export function validate<S extends Schema<unknown>>(
  schema: S,
  input: unknown,
  errors: ErrorCollector<SchemaIssue>,
): OutputOf<S> | undefined;
export function validate(
  schema: Schema<unknown>,
  input: unknown,
  errors: ErrorCollector<SchemaIssue>,
): unknown {
  const verdict = run(schema, input, errors);
  if (!isThenable(verdict)) return conclude(verdict, errors);
  // Some validators turn a check that throws into a rejection, and nobody will await this one.
  verdict.then(undefined, (reason) => reportLeak([reason], SCHEMA_THREW));
  throw new TypeError("`schema` is asynchronous, or a check in it threw; use validateAsync");
}

/** `validate` for a schema that may be asynchronous. */
export function validateAsync<Output>(
  schema: Schema<Output>,
  input: unknown,
  errors: ErrorCollector<SchemaIssue>,
): Promise<Output | undefined>;
/** The same for a union of schemas. */
export function validateAsync<S extends Schema<unknown>>(
  schema: S,
  input: unknown,
  errors: ErrorCollector<SchemaIssue>,
): Promise<OutputOf<S> | undefined>;
export async function validateAsync(
  schema: Schema<unknown>,
  input: unknown,
  errors: ErrorCollector<SchemaIssue>,
): Promise<unknown> {
  return conclude(await run(schema, input, errors), errors);
}

function run<Output>(schema: Schema<Output>, input: unknown, errors: unknown) {
  if (typeof schema?.["~standard"]?.validate !== "function") {
    misuse("schema", "a Standard Schema", schema);
  }
  needCollector(errors, "errors");
  return schema["~standard"].validate(input);
}

function conclude<Output>(verdict: Verdict<Output>, errors: ErrorCollector<SchemaIssue>) {
  if (!verdict.issues) return verdict.value;
  // `Array.from`, since a validator's own array class would survive `map`.
  const issues = Array.from(verdict.issues, (issue): SchemaIssue => {
    const path = Array.from(issue.path ?? [], keyOf);
    return hide({ message: issue.message, path }, "source", issue);
  });
  pushAll(errors, issues.length ? issues : [{ message: "Invalid input", path: [] }]);
  return undefined;
}

function keyOf(step: unknown): PropertyKey {
  const key = keyOfStep(step);
  if (/^(string|number|symbol)$/.test(typeof key)) return key as PropertyKey;
  return key === null || key === undefined ? "*" : preview(key);
}
