/**
 * `Symbol.dispose`, defined on loading where it is missing. The fallback is the key that esbuild
 * uses, and code compiled by `tsc` needs the property.
 */
export const dispose: typeof Symbol.dispose = ((Symbol as { dispose?: symbol }).dispose ??
  Symbol.for("Symbol.dispose")) as typeof Symbol.dispose;

// `Reflect` reports a frozen `Symbol` by its result rather than by throwing.
if (!Symbol.dispose) {
  Reflect.defineProperty(Symbol, "dispose", { value: dispose, configurable: true });
}

/** A disposable that code without `using` can end by name. */
export const finishable = (finish: () => void) => ({ finish, [dispose]: finish });
