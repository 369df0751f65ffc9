import { realm, type Watchable } from "../base/realm.js";
import { finishable } from "../hosts/dispose.js";
import { clip } from "../printing/escape.js";
import { UnhandledErrorsError } from "../printing/thrown.js";

// Keeps the whole message under 20,000 characters.
const SITES_ROOM = 4000;

/**
 * For tests. Finishing the result throws `UnhandledErrorsError` if a sentinel created meanwhile is
 * unhandled, even an empty one, or for anything else from that time that would end in a leak warning.
 * It says where each was created.
 */
export function watchLeaks(): Disposable & { finish(): void } {
  const created: [Watchable, Error][] = [];
  const watcher = (debt: Watchable) => created.push([debt, new Error()]);
  realm.creationWatchers.add(watcher);
  return finishable(() => {
    realm.creationWatchers.delete(watcher);
    const leaked = created.splice(0).filter(([debt]) => debt.owes());
    if (!leaked.length) return;
    // They are thrown here, so they need no warning at exit.
    for (const [debt] of leaked) settle(debt);
    const leak = new UnhandledErrorsError(
      leaked.flatMap(([debt]) => debt.held()),
      `${leaked.length} left unhandled; bind each with \`using\` and handle it`,
    );
    const sites = new Set(leaked.map(([, site]) => "\ncreated " + callerOf(site)));
    const message = leak.message + clip([...sites].join(""), SITES_ROOM);
    throw Object.assign(leak, { stack: leak.stack?.replace(leak.message, () => message), message });
  });
}

function settle(debt: Watchable): void {
  debt.settle?.();
  realm.holding?.delete(debt);
  if (realm.latest === debt) realm.latest = undefined;
}

/** The first frame outside the library's folder or file, or all of them if it was bundled with its user. */
function callerOf(site: Error): string {
  const frames = String(site.stack).split(/\n\s*/).slice(1);
  const ours = /[^ (@]+(?:(?=leaks[\\/]watch-leaks)|nonfatal\.bundle)/.exec(frames[0]!)?.[0];
  return (ours && frames.find((frame) => !frame.includes(ours))) ?? frames.join("\n  ");
}
