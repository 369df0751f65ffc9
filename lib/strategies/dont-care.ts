import type { WriteErrorList } from "../tree/writers.js";
import { FlatWriter } from "./flat-writer.js";

/**
 * A writer that discards every error. It is a value, so there is no `new`. Its subwriters allocate
 * nothing and never call their mapper.
 */
export const DontCare: WriteErrorList<unknown> = Object.freeze(new FlatWriter());
