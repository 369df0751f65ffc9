import { misuse } from "../base/misuse.js";
import { type Fields, isString } from "../base/values.js";
import { Outcome } from "../outcome/outcome.js";
import { preview } from "../printing/preview.js";
import { ErrorList } from "../tree/error-list.js";
import { Decoder } from "./decoder.js";
import { FORMAT, inside, limitsOf, refuse, TOP, VERSION, type WireLimits } from "./envelope.js";
import { type ErrorClass, errorPrototypes } from "./error-classes.js";
import { isRecord } from "./shapes.js";

/** How `deserialize` reads. */
export interface DeserializeOptions extends WireLimits {
  /** Your own error classes, matched by the name of the class or of the error. Their constructors are not run. */
  classes?: readonly ErrorClass[] | undefined;
}

/** Restores the list or outcome that `serialize` wrote. Throws `WireError` on any other text. */
export function deserialize(
  text: string,
  options: DeserializeOptions = {},
): ErrorList<unknown> | Outcome<unknown, unknown> {
  if (!isString(text)) misuse("text", "a string", text);
  const limits = limitsOf(options);
  const prototypeFor = errorPrototypes(options.classes);
  limits.checkLength(text.length);
  // A level takes at most three brackets. Asking first spares parsing what is far too deep.
  if (nestsPast(text, 3 * limits.maxDepth + 4)) limits.checkDepth(Infinity);
  const { data, shared = [] } = parse(text);
  if (!Array.isArray(shared)) refuse(`"shared" must be an array`);
  const decoder = new Decoder(limits, shared, prototypeFor);
  const result = decoder.read(data, TOP, "data");
  if (!(result instanceof ErrorList || result instanceof Outcome)) {
    refuse("expected a list or an outcome", inside(TOP, "data"));
  }
  decoder.fillAll();
  return result as ErrorList<unknown> | Outcome<unknown, unknown>;
}

function parse(text: string): Fields {
  let document: unknown;
  try {
    document = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (cause) {
    refuse(
      `not JSON (${(cause as Error).message}); pass the whole text, decoded as it was saved`,
      TOP,
      { cause },
    );
  }
  if (!isRecord(document) || document.format !== FORMAT) {
    refuse("not written by serialize; for plain JSON use ErrorList.fromJSON");
  }
  if (document.version !== VERSION) {
    refuse(
      `unknown version ${preview(document.version)}; this release reads ${VERSION}, so upgrade it`,
    );
  }
  return document;
}

const [QUOTE, BACKSLASH, OPEN_ARRAY, OPEN_OBJECT, CLOSE_ARRAY, CLOSE_OBJECT] = [
  34, 92, 91, 123, 93, 125,
];

function nestsPast(text: string, limit: number): boolean {
  let depth = 0;
  let quoted = false;
  for (let index = 0; index < text.length && depth <= limit; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) quoted = !quoted;
    else if (code === BACKSLASH) index++;
    else if (quoted) continue;
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) depth++;
    else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) depth--;
  }
  return depth > limit;
}
