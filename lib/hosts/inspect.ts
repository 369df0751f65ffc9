/** The method that `console.log` calls in Node, Deno and Bun. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");
