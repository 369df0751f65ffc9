import type { WriteErrorList } from "../tree/writers.js";
import { FlatWriter } from "./flat-writer.js";

/** Discards every error. Its subwriters allocate nothing and never call their mapper. */
export const DontCare: WriteErrorList<unknown> = Object.freeze(new FlatWriter());
