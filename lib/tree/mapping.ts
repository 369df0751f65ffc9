// Mappers run as late as they can: when their child is finished or an ancestor is read.

import { lineOf } from "../printing/line.js";
import { UnhandledErrorsError } from "../printing/thrown.js";
import type { Branch } from "./branch.js";
import { NONE, shareable } from "./entries.js";
import { listFactory } from "./list-factory.js";

/** A mapper or a sink's callback that threw, and the errors that it was given. */
interface Failure {
  branch: Branch;
  errors: readonly unknown[];
  cause: unknown;
}

/** The entries in order, in an array that is not the caller's to change. It throws if a mapper does. */
export function entriesOf(branch: Branch): readonly unknown[] {
  updateEntries(branch);
  return merged(branch);
}

/** Like `entriesOf`, but a child whose mapper throws shows its errors and stays open. */
export function entriesToShow(branch: Branch): readonly unknown[] {
  const failures = mapDescendants(branch, standIn);
  const entries = merged(branch);
  for (const failure of failures) failure.branch.markStale();
  return entries;
}

/** `entriesOf(branch).at(index)`, without building the array. */
export function entryAt(branch: Branch, index: number): unknown {
  updateEntries(branch);
  const { children, plain, size } = branch;
  const whole = Math.trunc(index) || 0;
  const position = whole < 0 ? whole + size : whole;
  return children ? children.entryAt(position, plain) : plain[position];
}

/** Brings the entries of all descendants up to date. */
export const updateEntries = (branch: Branch): void => raise(mapDescendants(branch, abandon));

/** Closes the branch and gives its entry to its parent. Doing so again does nothing. */
export function finish(branch: Branch): void {
  if (branch.locked) return;
  if (!branch.attached) return branch.close("no entry");
  const failures = mapDescendants(branch, abandon);
  let failure = runMapper(branch);
  try {
    branch.close(failure ? "no entry" : "mapped");
  } catch (cause) {
    failure = { branch, errors: [branch.entry], cause };
  }
  raise(failure ? [...failures, failure] : failures);
}

/** Runs the stale mappers below `top`, innermost first and in order of creation. */
function mapDescendants(top: Branch, onFailure: (failure: Failure) => void): readonly Failure[] {
  if (!top.children?.count) return NONE;
  const failures = [];
  // The branches between `top` and the present one. A tree may be too deep for recursion.
  const above: Branch[] = [];
  top.children.inOrder();
  for (let branch: Branch | undefined = top; branch;) {
    // Asked anew after each mapper, since a mapper may itself write.
    const stale = branch.children?.firstStale() as Branch | undefined;
    if (stale) {
      above.push(branch);
      stale.children?.inOrder();
      branch = stale;
      continue;
    }
    // All its children are up to date, so it is its own turn, unless it is `top`.
    const failure = above.length ? runMapper(branch) : undefined;
    if (failure) {
      failures.push(failure);
      onFailure(failure);
    }
    branch = above.pop();
  }
  return failures;
}

/** Makes the entry if it is stale. The children's entries must be up to date. */
function runMapper(branch: Branch): Failure | undefined {
  const { map } = branch;
  if (!map || branch.state !== "stale") return;
  const errors = merged(branch);
  let failure;
  branch.state = "mapping";
  // If the mapper reads the parent, it finds the bare list as this child's entry.
  branch.entry = listFactory.list(shareable(errors));
  try {
    branch.entry = map(branch.entry as never);
  } catch (cause) {
    failure = { branch, errors, cause };
  }
  branch.state = "quiet";
  // A mapper that read an ancestor has left that quiet, with the bare list in its entry.
  if (branch.attached) branch.parent?.markStale();
  return failure;
}

const merged = ({ children, plain }: Branch) =>
  children?.count ? children.mergedWith(plain) : plain;

const abandon = ({ branch }: Failure) => branch.close("no entry");

function standIn({ branch, errors, cause }: Failure): void {
  branch.entry = {
    label: "mapper threw " + lineOf(cause),
    errors: listFactory.list(shareable(errors)),
  };
}

/** Throws the errors of all `failures` together, if there are any. */
function raise(failures: readonly Failure[]): void {
  if (!failures.length) return;
  const causes = [...new Set(failures.map(({ cause }) => cause))];
  throw new UnhandledErrorsError(
    failures.flatMap(({ errors }) => errors),
    "A mapper or callback threw; fix it, see `cause`",
    { cause: causes.length > 1 ? new AggregateError(causes) : causes[0] },
  );
}
