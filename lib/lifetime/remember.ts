// The errors of a scope that an exception cuts short are remembered for that exception.
//
// One exception can be thrown for the life of a process, so a scope that throws it starts afresh:
// it drops what was remembered before the scope began. Nested and concurrent scopes began earlier.

import { type Batch, realm, throws } from "../base/realm.js";
import { guarded, hide, isError } from "../base/values.js";
import { clip } from "../printing/escape.js";
import { lineOf } from "../printing/line.js";
import { type GivenUp, unseen } from "./given-up.js";
import { type LeakReason, reportLeak } from "./leak-report.js";
import { ListedDebt } from "./listed-debt.js";
import { joinNotes, noteOf, replaceNote } from "./note.js";

/** The time at which a scope begins. The clock moves whenever errors are remembered. */
export const now = (): number => throws.count;

/** Remembers errors for `fatal`, and shows them in its stack. Their scope began at `started`. */
export function remember(
  fatal: unknown,
  givenUp: GivenUp,
  started: number,
  reason: LeakReason = "carried",
): void {
  const { errors } = givenUp;
  if (Object(fatal) !== fatal) {
    // Nobody can ask for these later, seen or not.
    if (errors.length) reportLeak(errors, { reason: "unhandled", why: adviceFor(fatal) });
    return;
  }
  const exception = fatal as object;
  const batches = realm.remembered.get(exception) ?? [];
  const older = batches.splice(0, countUntil(started, batches));
  if (!errors.length && !older.length) return;

  const batch = errors.length ? hide([...errors], "thrownAt", ++throws.count) : undefined;
  if (batch) batches.push(batch);
  realm.remembered.set(exception, batches);
  const noted = updateNote(exception, batches);
  if (batch) {
    const origin = { reason: noted ? reason : "unhandled", why: adviceFor(fatal) };
    // The batch is the owner, since it goes when the exception goes or starts afresh.
    linkTo(batch, new ListedDebt(batch, unseen(givenUp), origin));
  }
  for (const dropped of older) dropped.leak!();
}

/** The errors that are remembered for `fatal`, which count as read from now on. */
export function recall(fatal: unknown): unknown[] {
  const batches = realm.remembered.get(fatal as object) ?? [];
  for (const batch of batches) batch.pay?.();
  return batches.flat();
}

/** How many batches were remembered by `time`. Those of an older release have no time, and stay. */
function countUntil(time: number, batches: readonly Batch[]): number {
  const count = batches.findIndex(({ thrownAt = Infinity }) => thrownAt > time);
  return count < 0 ? batches.length : count;
}

function updateNote(exception: object, batches: readonly Batch[]): boolean {
  const note = joinNotes(
    batches,
    (batch) => batch.note ?? hide(batch, "note", noteOf(batch)).note!,
  );
  const noted = replaceNote(exception, throws.notes.get(exception) ?? "", note);
  if (noted) throws.notes.set(exception, note);
  return noted;
}

function linkTo(batch: Batch, debt: ListedDebt): void {
  hide(batch, "pay", (seen?: readonly unknown[]) => (seen ? debt.payFor(seen) : debt.clear()));
  hide(batch, "leak", () => debt.leak());
}

/** It does not look at an error's `errors`, which would count as reading those of a disposal. */
function adviceFor(fatal: unknown): string {
  const name = guarded(() => isError(fatal) && `${fatal.name}: ${fatal.message}`) || lineOf(fatal);
  const line = clip(name.split("\n", 1)[0]!, 300);
  return `read them with splitThrown or format where you catch "${line}"`;
}
