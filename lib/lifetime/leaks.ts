import { type Debtor, realm } from "../base/realm.js";
import { guarded } from "../base/values.js";
import { UnhandledErrorsError } from "../printing/thrown.js";

/** The little that the library uses of its host, which may lack any of it. */
const host = globalThis as unknown as {
  console: { warn(message: string): void };
  process?: { on?(event: "exit", listener: () => void): void };
};

let scheduled = false;

/** Tells the `onLeak` handlers, or warns if there is none that works. */
export function reportLeak(errors: readonly unknown[]): void {
  if (!errors.length) return;
  const leak = new UnhandledErrorsError(
    errors,
    "Errors leaked; bind their holder with `using` and handle them",
  );
  const told = [...realm.leakHandlers].filter((handler) =>
    guarded(() => (handler(leak as never), true)),
  );
  if (!told.length) guarded(() => host.console.warn("nonfatal: " + leak.message));
}

function collect(debtor: Debtor): void {
  // A child may outlive the owner. This stand-in gets its later errors reported too.
  debtor.owner = {};
  if (!realm.holding!.delete(debtor)) return;
  reportLeak(debtor.held());
  debtor.clear?.();
}

/** Reports `debtor`'s errors if its owner is collected, or the process exits, before `release`. */
export function watch(debtor: Debtor): void {
  if (!realm.holding) {
    realm.holding = new Set();
    host.process?.on?.("exit", () => {
      fileLatest();
      realm.holding!.forEach(collect);
    });
  }
  fileLatest();
  realm.latest = debtor;
  if (!scheduled) {
    scheduled = true;
    void Promise.resolve().then(register);
  }
}

function fileLatest(): void {
  const { latest } = realm;
  if (!latest) return;
  realm.holding!.add(latest);
  if (latest.owner) realm.unregistered.add(latest);
  realm.latest = undefined;
}

/** `debtor` holds no errors for now. */
export function release(debtor: Debtor): void {
  if (realm.latest === debtor) realm.latest = undefined;
  else if (realm.holding?.delete(debtor)) realm.unregistered.delete(debtor);
}

/** `debtor` is done for good. The registry must let go, or errors that refer to the owner stay. */
export function settle(debtor: Debtor): void {
  release(debtor);
  if (!debtor.owner) realm.registry?.unregister(debtor);
}

/** Registering is slow, so it waits for the end of the tick, when most debtors are handled. */
function register(): void {
  scheduled = false;
  fileLatest();
  for (const debtor of realm.unregistered) {
    guarded(() => {
      realm.registry ??= new FinalizationRegistry(collect);
      realm.registry.register(debtor.owner!, debtor, debtor);
    });
    debtor.owner = undefined;
  }
  realm.unregistered.clear();
}

/** A debtor for the errors in `left`, last first. Its functions must not keep `owner` alive. */
export const debtorOf = (owner: object, left: readonly unknown[]): Debtor => ({
  owner,
  owes: () => left.length > 0,
  held: () => [...left].reverse(),
});

/** Shows a new debtor to every `watchLeaks` in force. */
export function announce(debtor: Debtor): void {
  if (realm.creationWatchers.size) for (const watcher of realm.creationWatchers) watcher(debtor);
}
