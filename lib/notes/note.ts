// When an exception cuts a scope short, the scope's errors become a *part* of that exception's *note*.
//
// One exception can be thrown for the life of a process, as a cached rejection is, so its note must
// not grow for ever. A part is *older* than a scope if it was added before that scope began; those of
// nested and concurrent scopes are not. When a scope throws the exception, each older part:
//
//   that was read                              goes
//   that was not, if the scope has no errors   stays, since nothing takes its place
//   that was not, if the scope has errors      goes, as a leak that warns

import { type NoteHistory, noteHistories, type NotePart, realm, throws } from "../base/realm.js";
import { type GivenUp, unseen } from "../leaks/given-up.js";
import { type LeakReason, reportLeak } from "../leaks/leak-report.js";
import { ListedDebt } from "../leaks/listed-debt.js";
import { showInStack } from "./note-in-stack.js";
import { NoteOrigin, primitiveOrigin } from "./note-origin.js";

/** The time at which a scope begins. The clock moves whenever a part is added to any note. */
export const now = (): number => throws.count;

/** Adds errors to the note of `fatal`, and shows that in its stack. Their scope began at `started`. */
export function addToNote(
  fatal: unknown,
  givenUp: GivenUp,
  started: number,
  reason: LeakReason = "carried",
): void {
  const { errors } = givenUp;
  if (Object(fatal) !== fatal) {
    // A primitive has no note, so nobody can ask for these later, seen or not.
    if (errors.length) reportLeak(errors, primitiveOrigin(fatal));
    return;
  }
  const exception = fatal as object;
  const parts = realm.remembered.get(exception) ?? [];
  const removed = parts.splice(0, countToRemove(parts, started, errors.length > 0));
  if (!errors.length && !removed.length) return;

  const history = noteHistories.get(exception) ?? { stackReadAt: 0, discardedAt: 0 };
  noteHistories.set(exception, history);
  realm.remembered.set(exception, parts);
  const part = errors.length ? Object.assign([...errors], { thrownAt: ++throws.count }) : undefined;
  if (part) parts.push(part);
  const shown = showInStack(exception, parts, stackReadMarker(history));
  if (part) {
    const origin = new NoteOrigin(exception, shown ? reason : "unhandled", part.thrownAt, history);
    // The part is the owner, since it goes when the exception goes.
    Object.assign(part, methodsFor(new ListedDebt(part, unseen(givenUp), origin), origin));
  }
  for (const older of removed) older.leak!();
}

/** The errors in the note of `fatal`, which count as read from now on. */
export function readNote(fatal: unknown): unknown[] {
  const parts = realm.remembered.get(fatal as object) ?? [];
  for (const part of parts) part.pay?.();
  return parts.flat();
}

/** How many parts go from the start of a note. Those of 0.2.0 and before have no time, and stay. */
function countToRemove(parts: readonly NotePart[], started: number, hasErrors: boolean): number {
  const stays = ({ thrownAt = Infinity, wasRead }: NotePart) =>
    thrownAt > started || !(hasErrors || wasRead?.());
  const first = parts.findIndex(stays);
  return first < 0 ? parts.length : first;
}

// The closures below are made apart from `addToNote`, whose variables they would keep alive.

const stackReadMarker = (history: NoteHistory) => () => void (history.stackReadAt = now());

const methodsFor = (debt: ListedDebt, origin: NoteOrigin) => ({
  pay(errors?: readonly unknown[]): void {
    origin.readAsData = true;
    if (errors) debt.markRead(errors);
    else debt.clear();
  },
  wasRead: () => origin.wasRead || !debt.left,
  leak(): void {
    origin.removed = true;
    debt.leak();
  },
});
