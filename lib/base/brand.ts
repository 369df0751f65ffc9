import { type Fields, get, isObject } from "./values.js";

/** The property that marks the instances of a branded class. */
export const brandKey = (name: string): symbol => Symbol.for("nonfatal." + name);

/**
 * Makes `instanceof` accept instances from other copies of the library, and pins the name. Call it
 * after the class, since React Native's Babel preset refuses a static block.
 */
export function brand(type: { prototype: object }, name: string): void {
  const key = brandKey(name);
  (type.prototype as Fields)[key] = true;
  Object.defineProperties(type, {
    name: { value: name },
    [Symbol.hasInstance]: {
      value(this: typeof type, value: unknown) {
        // Subclasses inherit this method and need the ordinary check.
        return (
          isObject(value) &&
          (this === type ? get(value, key) === true : {}.isPrototypeOf.call(this.prototype, value))
        );
      },
    },
  });
  // Renaming leaves a class in V8's slow mode, in which `new` takes twice as long. Extending ends that.
  void class extends (type as new () => object) {};
}

/** Brands an error class, and names it on the prototype so that stack traces show the name. */
export function brandError(type: { prototype: Error }, name: string): void {
  brand(type, name);
  Object.defineProperty(type.prototype, "name", { value: name, writable: true });
}
