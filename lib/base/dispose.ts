/**
 * A well-known symbol, defined on loading where it is missing. The fallback is the key that esbuild
 * uses, and code compiled by `tsc` needs the property.
 */
function wellKnown(name: "dispose" | "asyncDispose"): symbol {
  const value = (Symbol[name] as symbol | undefined) ?? Symbol.for("Symbol." + name);
  // `Reflect` reports a frozen `Symbol` by its result rather than by throwing.
  if (!Symbol[name]) Reflect.defineProperty(Symbol, name, { value, configurable: true });
  return value;
}

export const dispose: typeof Symbol.dispose = wellKnown("dispose") as typeof Symbol.dispose;

wellKnown("asyncDispose");

/** A disposable that code without `using` can end by name. */
export const finishable = (finish: () => void) => ({ finish, [dispose]: finish });
