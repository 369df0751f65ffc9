import { type ErrorCollector, ErrorList, ErrorSentinel, Outcome } from "nonfatal";
import type { WriteErrorList } from "nonfatal";

export { ErrorSentinel as Guard, ErrorSink, format, group, Outcome, scoped } from "nonfatal";
export type Errors = ErrorSentinel<unknown>;

export const list = new ErrorList<unknown>();
export const outcome = new Outcome<number, unknown>(1);
export declare const flag: boolean;
export declare const mode: "a" | "b";
export declare const text: string;
export declare const rows: number[];

export const make = (): Errors => new ErrorSentinel();
export const makeLater = async () => make();
export declare function maybe(): Errors | undefined;
export declare function load(): Promise<Outcome<number, unknown>>;
export declare function work(errors?: WriteErrorList<unknown>): number;
export declare function collect(errors: ErrorCollector<unknown>): void;
export declare function show(errors: ErrorList<unknown>): void;
export declare function keep(value: unknown): void;
export declare function take(errors: Errors): void;
export declare function fail(): never;
export declare function parse(row: number): Outcome<number, unknown>;
export declare function later(errors?: WriteErrorList<unknown>): Promise<number>;
export { CappedErrorList, ErrorList, partition } from "nonfatal";
export { attempt, tap, validate, validateAsync } from "nonfatal";
export declare const schema: import("zod").ZodNumber;
export { expect } from "chai";
export type Writer = WriteErrorList<unknown>;
export declare const assert: Record<"throws" | "rejects" | "ok", (work: () => unknown) => void>;
export declare function stream(errors: WriteErrorList<unknown>): Generator<number>;
export declare function maybeParse(row: number): Outcome<number, unknown> | undefined;
