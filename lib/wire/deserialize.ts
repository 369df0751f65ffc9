import { misuse } from "../base/misuse.js";
import { type Fields, isString } from "../base/values.js";
import { Outcome } from "../outcome/outcome.js";
import { preview } from "../printing/preview.js";
import { ErrorList } from "../tree/error-list.js";
import {
  FORMAT,
  inside,
  limitsOf,
  type Location,
  refuse,
  TOP,
  VERSION,
  type WireLimits,
} from "./envelope.js";
import { type ErrorClass, errorPrototypes } from "./error-classes.js";
import { fromNode, type DocumentContext } from "./from-node.js";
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
  const pending: Parameters<DocumentContext["defer"]>[] = [];
  const context: DocumentContext = {
    prototypeFor: errorPrototypes(options.classes),
    defer: (...task) => pending.push(task),
  };
  limits.checkLength(text.length);
  // A level takes at most three brackets. Asking first spares parsing what is far too deep.
  if (nestsPast(text, 3 * limits.maxDepth + 4)) limits.checkDepth(Infinity);
  const { data, shared = [] } = parse(text);
  if (!Array.isArray(shared)) refuse(`"shared" must be an array`);
  const restored = new Map<unknown, unknown>();

  const read = (node: unknown, location: Location): unknown => {
    if (!isRecord(node) || node.$ !== "ref") return fromNode(node, location, context);
    const { index } = node;
    if (typeof index !== "number" || !(index in shared)) {
      refuse(`no shared node ${preview(index)}`, location);
    }
    if (!restored.has(index)) restored.set(index, fromNode(shared[index], location, context));
    return restored.get(index);
  };

  const root = inside(TOP, "data");
  const result = read(data, root);
  if (!(result instanceof ErrorList || result instanceof Outcome)) {
    refuse("expected a list or an outcome", root);
  }
  for (const [location, fill] of pending) {
    limits.checkDepth(location.depth, location);
    fill((node, key) => read(node, inside(location, key)));
  }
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

function nestsPast(text: string, limit: number): boolean {
  let depth = 0;
  let quoted = false;
  for (let index = 0; index < text.length && depth <= limit; index++) {
    const character = text[index];
    if (character === '"') quoted = !quoted;
    else if (character === "\\") index++;
    else if (quoted) continue;
    else if (character === "[" || character === "{") depth++;
    else if (character === "]" || character === "}") depth--;
  }
  return depth > limit;
}
