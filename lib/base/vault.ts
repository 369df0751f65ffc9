import { type Fields, hide, unwrapped } from "./values.js";

/**
 * Holds an object's working state. A `#private` member would throw behind a proxy, and a plain
 * property would lead a deep freeze or a clone into the tree. A property that holds this does neither.
 */
export class Vault<T> {
  readonly #state: T;

  constructor(state: T) {
    this.#state = state;
  }

  /** The state in `vault`, which is `owner[key]`. A copy of a vault is empty. */
  static open<T>(vault: Vault<T>, owner: object, key: PropertyKey): T | undefined {
    if (#state in vault) return vault.#state;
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
