import { UnhandledErrorsError } from "../report/thrown.js";
import { guarded } from "../report/values.js";
import { type Debtor, realm } from "./realm.js";

/** The little that the library uses of its host, which may lack any of it. */
const host = globalThis as unknown as {
  console: { warn(message: string): void };
  process?: { on?(event: "exit", listener: () => void): void };
};

/** The debtors that came to hold errors in this tick. */
const unregistered = new Set<Debtor>();
let registry: FinalizationRegistry<Debtor> | undefined;
let scheduled = false;

/** Tells the `onLeak` handlers, or warns if there is none that works. */
export function reportLeak(errors: readonly unknown[]): void {
  if (!errors.length) return;
  const leak = new UnhandledErrorsError(
    errors,
    "Errors leaked; bind their holder with `using` and handle them",
  );
  const told = [...realm.leakHandlers].filter((handler) => guarded(() => (handler(leak), true)));
  if (!told.length) guarded(() => host.console.warn("nonfatal: " + leak.message));
}

function collect(debtor: Debtor): void {
  // A child may outlive the owner. This stand-in gets its later errors reported too.
  debtor.owner = {};
  if (realm.holding!.delete(debtor)) reportLeak(debtor.surrender());
}

/** Reports `debtor`'s errors if its owner is collected, or the process exits, before `release`. */
export function watch(debtor: Debtor): void {
  if (!realm.holding) host.process?.on?.("exit", () => realm.holding!.forEach(collect));
  (realm.holding ??= new Set()).add(debtor);
  if (debtor.owner) unregistered.add(debtor);
  if (!scheduled) {
    scheduled = true;
    void Promise.resolve().then(register);
  }
}

/** `debtor` holds no errors for now. */
export function release(debtor: Debtor): void {
  realm.holding!.delete(debtor);
  unregistered.delete(debtor);
}

/** `debtor` is done for good. The registry must let go, or errors that refer to the owner stay. */
export function forget(debtor: Debtor): void {
  if (!debtor.owner) registry?.unregister(debtor);
}

/** Registering is slow, so it waits for the end of the tick, when most debtors are handled. */
function register(): void {
  scheduled = false;
  for (const debtor of unregistered) {
    guarded(() => {
      registry ??= new FinalizationRegistry(collect);
      registry.register(debtor.owner!, debtor, debtor);
    });
    debtor.owner = undefined;
  }
  unregistered.clear();
}

/** Shows a new debtor to every `watchLeaks` in force. */
export function announce(debtor: Debtor): void {
  if (realm.creationWatchers.size) for (const watcher of realm.creationWatchers) watcher(debtor);
}
