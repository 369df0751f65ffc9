import { brandError } from "../base/brand.js";

/** Thrown when text cannot be serialized or deserialized. The message says where and why. */
export class WireError extends Error {
  readonly code = "ERR_NONFATAL_WIRE";
}
brandError(WireError, "WireError");
