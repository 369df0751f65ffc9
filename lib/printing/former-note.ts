// A copy of an exception, such as one from a worker or the wire, has its note only as text in its stack.

import { throws } from "../base/realm.js";
import { type Fields, guarded, hide, isError, isObject, isString } from "../base/values.js";
import { withCauses } from "../reading/nested.js";
import { AT_IN_NOTE, copiedNoteOf, NOTE_HEADING, peekStack } from "./stack.js";

/** Under this key, an error that was copied or came over the wire has the text of its note. */
const FORMER_NOTE = Symbol.for("nonfatal.formerNote");

/** A line that is no part of a note's tree: one off its grid or among the frames. A count is padded. */
const AFTER_TREE = /\n(?:[^├└│… \n]| {4}[^\s\d]| +at )/;

const printable = (note: string) => note.replaceAll(AT_IN_NOTE, "at ").trim();

/** Lets `format` print the note in the stack of a new copy of an error. */
export function keepFormerNote(copy: object): void {
  const note = noteAndRest(copy);
  if (note) hide(copy, FORMER_NOTE, note);
}

/**
 * The text of the note that `value` had before it was copied, if any. A copy that the library did not
 * make has that only in its stack, which is slow to read. So the caller chooses whether and how to read it.
 */
export function formerNoteOf(value: unknown, fromStack?: (copy: Fields) => string): string[] {
  const note = isObject(value) && guarded(() => value[FORMER_NOTE] ?? fromStack?.(value));
  return isString(note) && note ? [note] : [];
}

/** The note in a copy's stack, with whatever follows it there. */
export const noteAndRest = (copy: object): string => printable(copiedNoteOf(copy));

/** The note in a copy's stack, with no frames. */
export function noteAlone(copy: Fields): string {
  const trees = ownTreesOf(copy);
  // A live note that the program has edited, as by tidying its paths, would pass for a copy's.
  const isEdited = () => !String(peekStack(copy)).includes(throws.notes.get(copy) ?? "");
  return trees.length && !isEdited() ? printable(trees.join("")) : "";
}

/** Some wrappers take on the stacks of the errors that they hold, which print those notes themselves. */
function ownTreesOf(copy: Fields): string[] {
  const trees = treesIn(copiedNoteOf(copy));
  if (!trees.length) return trees;
  const members = isObject(copy.errors) ? Object.values(copy.errors) : [];
  const inFields = [...Object.values(copy), ...members].filter(isError);
  const held = [...withCauses(copy.cause).filter(isObject), ...inFields];
  const treesOf = (error: object) =>
    error === copy ? [] : guarded(() => treesIn(String(peekStack(error))), []);
  const printed = new Set(held.flatMap(treesOf));
  return trees.filter((tree) => !printed.has(tree));
}

/** Each heading of a note in `stack`, with the tree beneath it. */
function treesIn(stack: string): string[] {
  const [, ...parts] = stack.split(NOTE_HEADING);
  return parts.map((part) => NOTE_HEADING + part.split(AFTER_TREE, 1)[0]!.trimEnd());
}
