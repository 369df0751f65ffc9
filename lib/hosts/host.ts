/** What a host needs from the folders below this one. */
export interface Printer {
  /** Whether `entry` is a branch that is no `Error`. */
  readonly isGroup: (entry: unknown) => boolean;
  /** The tree that a message has for `entries`. */
  readonly treeOf: (entries: unknown[]) => string;
  /** The errors in `entries` whose data a crash would print: `Error`s two groups deep, and others one. */
  readonly ungroup: (entries: unknown[]) => unknown[];
  readonly format: (entries: unknown[]) => string;
}

/**
 * What a runtime does differently. A member that is left out means that it does the usual thing. The rest
 * of the library asks these questions, and names no runtime.
 */
export interface Host {
  isPresent(): boolean;

  /** Whether its console shows no frames for an error whose `stack` is an accessor. */
  readonly skipsStackGetter?: boolean;
  /** Whether it prints no errors for a failed test's aggregate whose `errors` is an accessor. */
  readonly skipsErrorsGetter?: boolean;
  /** Whether it writes a stack's heading without running an accessor for the name or message. */
  readonly skipsMessageGetter?: boolean;
  /** Whether any read of a stack keeps a later change of the message out of it. */
  readonly fixesHeadingOnRead?: boolean;
  /** Whether its console prints wrong lines for an error once its stack has been read. */
  readonly spoilsFramesOnRead?: boolean;

  /** Runs `read`, in which a stack that is not yet written throws, and stays unwritten. */
  withoutWritingStacks?<T>(read: () => T): T;
  /** `error` has got a note, and its `stack` is now an accessor that gives this text. */
  noteAdded?(error: object, stack: string): void;
  /** The program is reading that accessor. */
  noteRead?(error: object): void;
  /** The library has caught an exception, so no earlier one is still in flight. */
  exceptionCaught?(): void;
  /** The library is throwing an exception whose errors are a debt until they are read. */
  debtThrown?(): void;
  /** Whether a crash is about to print `message`. If it then does not after all, `warn` is called. */
  leaveToCrash?(message: string, warn: () => void): boolean;
  /** An instance of a thrown class that has `errors` was made. */
  aggregateMade?(printer: Printer): void;
  /** Sees to it that its console prints all the errors in an instance of a thrown class. */
  adaptAggregate?(prototype: AggregateError, printer: Printer): void;
}
