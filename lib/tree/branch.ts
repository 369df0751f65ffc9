import { needCollector } from "../base/misuse.js";
import { describe } from "../printing/describe.js";
import { ConsumedError, UnhandledErrorsError } from "../printing/thrown.js";
import { ErrorList } from "./error-list.js";
import type { ErrorCollector } from "./writers.js";

export type Mapper = (errors: ErrorList<never>) => unknown;

/** A child's entry and where it stands in its parent. */
interface Placed {
  /** How many plain entries the parent had ever taken when the child was created. */
  readonly index: number;
  /** The child's number among its siblings. */
  readonly ticket: number;
  entry: unknown;
}

/** A mapper that threw. */
interface Failure {
  branch: Branch;
  errors: unknown[];
  cause: unknown;
}

/** Holds errors, is known to its parent and caches nothing, as do all its ancestors. */
const CHANGED = 0;
/** Empty, or unchanged since a read. A write must first check and tell the ancestors. */
const QUIET = 1;
const CLOSED = 2;

const UNMAPPED = {};
const NONE: readonly never[] = [];

const byTicket = (a: Placed, b: Placed) => a.ticket - b.ticket;

/** An empty array with room for three. V8 gives `[]` room for 17 on its first push. */
function smallArray(filler?: unknown): unknown[] {
  const array = [filler, filler, filler];
  while (array.length) array.pop();
  return array;
}

/**
 * A node of the open tree: the one mechanism behind lists, children, sentinels and strategies.
 *
 * A child knows its parent from the start, but the parent learns of it only once it holds errors.
 * Closing a branch leaves its descendants quiet, so their next write meets it on the way up.
 */
export class Branch implements Placed {
  /** What was pushed, and the entries of children that finished in order. */
  readonly entries: unknown[];
  parent: Branch | undefined;
  readonly index: number;
  readonly ticket: number;
  /** How many children were ever created. */
  tickets = 0;
  /** What the mapper made of the errors, kept until they change. */
  entry: unknown = UNMAPPED;
  readonly #map: Mapper | undefined;
  #state = QUIET;
  /** How many of `entries` were ever drained, so that children's indexes outlast a drain. */
  #drained = 0;
  /** Its position in the parent's `#open`, or -1 while it holds no errors. */
  #slot = -1;
  /** The open children that hold errors, in no order. */
  #open: Branch[] | undefined;
  /** The entries of children that finished out of order. */
  #placed: Placed[] | undefined;
  /** All three kinds of entry in order, kept until they change. */
  #view: unknown[] | undefined;

  constructor(entries: unknown[], parent?: Branch, map?: Mapper, index = 0, ticket = 0) {
    this.entries = entries;
    this.parent = parent;
    this.#map = map;
    this.index = index;
    this.ticket = ticket;
  }

  get length(): number {
    return this.entries.length + (this.#open?.length ?? 0) + (this.#placed?.length ?? 0);
  }

  get closed(): boolean {
    return this.#state === CLOSED;
  }

  /** The index of a child created now. */
  get end(): number {
    return this.#drained + this.entries.length;
  }

  /** Makes the branch of a child. A sublist `keepsAll`, whatever the strategy. */
  spawn(map: Mapper | undefined, index: number, ticket: number, _keepsAll?: boolean): Branch {
    return new Branch(smallArray(), this, map, index, ticket);
  }

  push(error: unknown): void {
    if (this.#state !== CHANGED) {
      this.checkWritable({ cause: error });
      this.#invalidate();
    }
    this.entries.push(error);
  }

  /** Throws if this branch or an ancestor is closed. */
  checkWritable(refused?: { cause: unknown }): void {
    let branch: Branch | undefined = this;
    while (branch && branch.#state === QUIET) branch = branch.parent;
    if (branch?.closed) throw new ConsumedError(refused);
  }

  /** The entries in order, open children included. The array is not the caller's to change. */
  read(lenient?: boolean): unknown[] {
    if (this.length === this.entries.length) return this.entries;
    if (this.#view) return this.#view;
    const failures = this.#mapDescendants(lenient);
    const view = (this.#view = this.#merge());
    if (this.#state === CHANGED) this.#state = QUIET;
    if (!lenient) raise(failures);
    for (const { branch } of failures) branch.#invalidate();
    return view;
  }

  /** Closes the branch and gives its entry to its parent. */
  finish(): void {
    if (this.closed) return;
    const failures = this.#open?.length ? this.#mapDescendants() : NONE;
    const failure = this.#close(this.#runMap());
    raise(failure ? [...failures, failure] : failures);
  }

  drain(): unknown[] {
    this.checkWritable();
    const errors = this.read().slice();
    this.clear();
    return errors;
  }

  /** Forgets every error at any depth. Children stay open. */
  clear(): void {
    this.#invalidate();
    const slot = this.#slot;
    this.#reset();
    this.#slot = slot;
    this.#prune();
  }

  update(change: (error: unknown) => unknown): void {
    this.checkWritable();
    this.read();
    for (const child of this.#open?.splice(0) ?? NONE) {
      this.#place(child);
      child.#reset();
    }
    try {
      this.#merge(change);
    } finally {
      if (this.length) this.#invalidate();
    }
  }

  /** Pushes the errors that `take` removes, and takes back those that `to` refuses. */
  propagate(to: ErrorCollector<never>, source: object, take: () => unknown[]): void {
    needCollector(to, "to", source);
    const errors = take();
    let sent = 0;
    try {
      for (; sent < errors.length; sent++) to.push(errors[sent] as never);
    } catch (refusal) {
      if (this.closed) this.#reset();
      for (const error of errors.slice(sent)) this.entries.push(error);
      this.#invalidate();
      throw refusal;
    }
  }

  /** Called when the branch comes to hold errors. */
  protected attach(): void {
    this.#slot = this.parent ? (this.parent.#open ??= []).push(this) - 1 : 0;
  }

  /** Called when a branch that held errors is finished or left without any. */
  protected detach(): void {
    const siblings = this.parent && this.parent.#open;
    const last = siblings?.pop();
    if (last && last !== this) siblings![(last.#slot = this.#slot)] = last;
    this.#slot = -1;
  }

  /** Takes the entry of a finished child. */
  protected accept(child: Branch): void {
    if (child.ticket === this.tickets && child.index === this.end) this.entries.push(child.entry);
    else this.#place(child);
  }

  #place({ index, ticket, entry }: Placed): void {
    (this.#placed ??= []).push({ index, ticket, entry });
  }

  /** Marks this branch and its ancestors as changed. */
  #invalidate(): void {
    let branch: Branch | undefined = this;
    for (; branch && branch.#state === QUIET; branch = branch.parent) {
      branch.#state = CHANGED;
      branch.#view = undefined;
      branch.entry = UNMAPPED;
      if (branch.#slot < 0) branch.attach();
    }
  }

  /** Detaches this branch and then each ancestor, for as long as they are empty. */
  #prune(): void {
    let branch: Branch | undefined = this;
    for (; branch && !branch.length && branch.#slot >= 0; branch = branch.parent) {
      branch.#state = QUIET;
      branch.detach();
    }
  }

  /** Leaves this branch and its descendants empty and open. */
  #reset(): void {
    const branches: Branch[] = [this];
    for (const branch of branches) {
      for (const child of branch.#open ?? NONE) branches.push(child);
      branch.#drained = branch.end;
      branch.entries.length = 0;
      branch.#open = branch.#placed = branch.#view = undefined;
      branch.#slot = -1;
      branch.#state = QUIET;
    }
  }

  /** Gives the entry to the parent, unless `failure` says that there is none. */
  #close(failure?: Failure): Failure | undefined {
    const { parent } = this;
    this.#state = CLOSED;
    if (this.#slot < 0) return failure;
    this.detach();
    try {
      if (!failure) parent?.accept(this);
    } catch (cause) {
      failure = { branch: this, errors: [this.entry], cause };
    }
    if (parent) parent.#prune();
    return failure;
  }

  /** Brings every descendant's entry up to date, innermost first and in creation order. */
  #mapDescendants(lenient?: boolean): Failure[] {
    const failures = [];
    const stack: Branch[] = [this];
    for (let branch; (branch = stack.at(-1));) {
      // Asked again after the children are mapped, since a mapper may itself write.
      const due = branch.#open?.filter((child) => child.entry === UNMAPPED);
      if (due?.length) {
        for (const child of due.sort(byTicket).reverse()) stack.push(child);
        continue;
      }
      const failure = stack.pop() !== this && branch.#runMap();
      if (!failure) continue;
      failures.push(failure);
      if (!lenient) branch.#close(failure);
      else {
        const label = "mapper threw " + describe(failure.cause);
        branch.entry = { label, errors: new ErrorList(failure.errors) };
      }
    }
    return failures;
  }

  /** Runs the mapper if the entry is due. The children's entries must be up to date. */
  #runMap(): Failure | undefined {
    const map = this.#map;
    if (!map || this.#slot < 0 || this.entry !== UNMAPPED) return;
    const errors = this.#merge();
    let failure;
    // Meanwhile the mapper cannot write here, and if it reads the parent it finds the bare list.
    this.#state = CLOSED;
    this.entry = new ErrorList(errors);
    try {
      this.entry = map(this.entry as ErrorList<never>);
    } catch (cause) {
      failure = { branch: this, errors, cause };
    }
    this.#state = QUIET;
    if (this.#slot >= 0) this.parent!.#invalidate();
    return failure;
  }

  /** Puts the three kinds of entry in order, and rewrites each with `change` if given. */
  #merge(change?: (entry: unknown) => unknown): unknown[] {
    const { entries } = this;
    const count = entries.length;
    if (this.length === count && !change) return entries;
    const view: unknown[] = [];
    let next = 0;
    const copyUntil = (end: number) => {
      for (; next < end; next++) {
        view.push(change ? (entries[next] = change(entries[next])) : entries[next]);
      }
    };
    // The sort is stable, so a child's earlier entries stay before its open one.
    for (const child of [...(this.#placed ?? NONE), ...(this.#open ?? NONE)].sort(byTicket)) {
      copyUntil(child.index - this.#drained);
      view.push(change ? (child.entry = change(child.entry)) : child.entry);
    }
    copyUntil(count);
    return view;
  }
}

function raise(failures: readonly Failure[]): void {
  if (!failures.length) return;
  const causes = [...new Set(failures.map(({ cause }) => cause))];
  throw new UnhandledErrorsError(
    failures.flatMap(({ errors }) => errors),
    "A mapper or callback threw; fix it, see `cause`",
    { cause: causes.length > 1 ? new AggregateError(causes) : causes[0] },
  );
}
