// Working state has to stay out of deep equality, logs, clones and deep freezes. Each place takes the
// cheapest way that works there:
//
//   #private  costs nothing, but throws behind a proxy and on a shallow copy. It is for subwriters,
//             which find their way back through a vault when that happens.
//   Vault     a `#private` member in an object of its own, which a proxy can be led to. It is for
//             state that keeps changing, which a freeze must not reach.
//   Content   in tree/content.ts: a vault, and beside it the entries. It is for lists and sentinels,
//             which test frameworks must be able to compare.
//   hide      in values.ts: a property that is not enumerable. Other loaded copies can read it, and
//             a thorough freeze reaches it. It is for a cap's counts, and for marks on our own errors.
//   WeakMap   in realm.ts. It is for what is known of a user's exception, which is not ours to change.
//
// A closure in place of a vault makes a sublist twice as slow.

import { type Fields, hide, unwrapped } from "./values.js";

/** Holds an object's working state. */
export class Vault<T> {
  readonly #state: T;

  constructor(state: T) {
    this.#state = state;
  }

  /** The state in `vault`, which is `owner[key]`. A copy of a vault is empty. */
  static open<T>(vault: Vault<T>, owner: object, key: PropertyKey): T | undefined {
    if (#state in vault) return vault.#state;
    // A proxy of the owner has wrapped the vault too.
    const real = unwrapped<Vault<T>>(owner, key);
    return #state in real ? real.#state : undefined;
  }
}

const VAULT = Symbol.for("nonfatal.vault");

/** Gives `owner` a vault that is not enumerable. */
export const keepState = (owner: object, state: unknown): void =>
  void hide(owner, VAULT, new Vault(state));

/** What `keepState` was given. Return it from a getter, so that a proxy can follow it. */
export const stateOf = <T>(owner: object): T =>
  Vault.open((owner as Fields)[VAULT] as Vault<T>, owner, VAULT)!;
