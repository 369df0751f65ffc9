import { errorsGoingWith, fatalIn } from "./going-with.js";
import { readWaitingErrors } from "./unwrapping.js";

/**
 * Separates the original exception from the errors collected before it, innermost scope first.
 * Whatever else a disposal threw on the way out is among `errors` too.
 *
 * @example
 * try {
 *   new Outcome("", ["empty file"]).map(JSON.parse).unwrap();
 * } catch (thrown) {
 *   const { fatal, errors } = splitThrown(thrown); // a SyntaxError, and ["empty file"]
 * }
 */
export function splitThrown(thrown: unknown): { fatal: unknown; errors: unknown[] } {
  const errors = readWaitingErrors(thrown) ?? errorsGoingWith(thrown).errors;
  return { fatal: fatalIn(thrown), errors };
}
