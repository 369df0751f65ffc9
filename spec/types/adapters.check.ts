import { type } from "arktype";
import { attempt, ErrorList, type SchemaIssue, validate, validateAsync } from "nonfatal";
import { type ErrorTree, group } from "nonfatal";
import * as v from "valibot";
import { z } from "zod";
import { hasType } from "./has-type.js";

const texts = new ErrorList<string>();
const issues = new ErrorList<SchemaIssue | string>();

hasType<number | undefined>()(attempt(texts, () => Math.random(), String));
hasType<Promise<number | undefined>>()(attempt(texts, async () => Math.random(), String));
// @ts-expect-error: toError does not make the list's error type
attempt(texts, () => 1, Number);

const exceptions = new ErrorList<ErrorTree<Error | string>>();
hasType<number | undefined>()(attempt(exceptions, Math.random));
hasType<Promise<number | undefined>>()(
  attempt(exceptions.subwriter(group("a")), async () => Math.random()),
);
attempt(new ErrorList<unknown>(), Math.random);
attempt([] as Error[], Math.random);
// @ts-expect-error: the list cannot hold an Error
attempt(texts, Math.random);
// @ts-expect-error: nor can this array
attempt([] as string[], Math.random);
// @ts-expect-error: nor a child of this list
attempt(new ErrorList<ErrorTree<string>>().subwriter(group("a")), Math.random);
// @ts-expect-error: not every Error has a code
attempt(new ErrorList<Error & { code: string }>(), Math.random);

declare function lock(): Promise<void>;
hasType<Promise<void>>()(attempt(exceptions, lock));
hasType<void>()(attempt(texts, console.clear, String));
// @ts-expect-error: it gives nothing whether or not it failed
if (!(await attempt(exceptions, () => lock()))) console.clear();
// @ts-expect-error: nor does this
if (attempt(texts, () => {}, String)) console.clear();
hasType<undefined>()(attempt(exceptions, () => undefined));
hasType<Promise<undefined>>()(attempt(exceptions, () => Promise.reject(new Error())));
export const orNothing = <T>(work: () => Promise<T>): Promise<T | undefined> =>
  attempt(exceptions, work);
export const orElse = async <T>(work: () => Promise<T>, other: T): Promise<T> =>
  (await attempt(texts, work, String)) ?? other;

hasType<number | undefined>()(validate(z.string().transform(Number), "1", issues));
hasType<{ a: string } | undefined>()(validate(v.object({ a: v.string() }), {}, issues));
hasType<string | undefined>()(validate(type("string"), "", issues));
hasType<Promise<string | undefined>>()(validateAsync(z.string(), "", issues));
// @ts-expect-error: the list cannot hold issues
validate(z.string(), "", texts);

type Tagged = { kind: "Timeout" } | { kind: "Io"; cause: unknown };
const tagged = new ErrorList<Tagged>();
attempt(tagged, Math.random, () => ({ kind: "Timeout" }));
attempt(tagged, Math.random, (cause) => ({ kind: "Io", cause }));
// @ts-expect-error: no such tag
attempt(tagged, Math.random, () => ({ kind: "Late" }));

declare const either: z.ZodString | z.ZodNumber | v.BooleanSchema<undefined>;
hasType<string | number | boolean | undefined>()(validate(either, 1, issues));
hasType<Promise<string | number | boolean | undefined>>()(validateAsync(either, 1, issues));
