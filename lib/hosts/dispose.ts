import { isNode } from "./process.js";

/**
 * A well-known symbol, defined on loading where it is missing, since code compiled by `tsc` needs
 * the property. Node's own objects have the symbol of Node's key, even in a sandbox that lacks it.
 */
function wellKnown(name: "dispose" | "asyncDispose"): symbol {
  const value = Symbol.for((isNode() ? "nodejs." : "Symbol.") + name);
  // `Reflect` reports a frozen `Symbol` by its result rather than by throwing.
  if (!Symbol[name]) Reflect.defineProperty(Symbol, name, { value, configurable: true });
  // Without the property, code compiled by esbuild uses this key.
  return Symbol[name] ?? Symbol.for("Symbol." + name);
}

export const dispose: typeof Symbol.dispose = wellKnown("dispose") as typeof Symbol.dispose;

wellKnown("asyncDispose");

/** A disposable that code without `using` can end by name. */
export const finishable = (finish: () => void) => ({ finish, [dispose]: finish });
