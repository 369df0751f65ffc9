// A package that wraps the library must be able to name each type that a signature uses, and the
// compiler to write its declarations.
import { CappedErrorList, deserialize, type ErrorList, format, leaves, onLeak } from "nonfatal";
import { partition, serialize } from "nonfatal";
import type { CapOptions, DeserializeOptions, ErrorClass, ErrorsOf, FormatOptions } from "nonfatal";
import type { LeafOf, LeakReason, Reached, SerializeOptions } from "nonfatal";

export const send = <E>(list: ErrorList<E>, options: SerializeOptions) => serialize(list, options);
export const read = (text: string, options: DeserializeOptions) => deserialize(text, options);
export const restore = (text: string, type: ErrorClass) => read(text, { classes: [type] });
export const cap = <E>(options: CapOptions<E>) => new CappedErrorList<E>(1, options);
export const count = (add: (reason: LeakReason) => void) => onLeak(({ reason }) => add(reason));
export const print = <E>(errors: ErrorsOf<E>, options: FormatOptions<E>) => format(errors, options);
export const first = <E>(errors: ErrorsOf<E>): Reached<LeafOf<E>> | undefined =>
  [...leaves(errors)][0]?.error;

// These leave their types to the compiler.
export const all = <E>(list: ErrorList<E>) => [...leaves(list)];
export const sides = <E>(list: ErrorList<E>) => partition(list, Boolean);
export const leafOption = <E>(options: FormatOptions<E>) => options.leaf;
export const byOption = <E>(options: CapOptions<E>) => options.by;
export const classesOption = (options: DeserializeOptions) => options.classes;

// @ts-expect-error A reason is one of three.
export const unknownReason: LeakReason = "forgotten";
// @ts-expect-error Only `deserialize` takes classes.
export const misplaced: SerializeOptions = { classes: [] };
