import { guarded, isObject, isString } from "../base/values.js";
import { pathForCallback } from "../reading/walk.js";
import { type Detail, detailOf } from "./detail.js";
import { clip, clipStart, oneLine } from "./escape.js";
import type { FormatOptions } from "./format.js";
import { type Kind, kindOf } from "./kinds.js";
import { lineOf } from "./line.js";
import type { Reader } from "./reader.js";
import { withLabel } from "./sheet.js";
import { framesOf } from "./stack.js";

// Of the example of a kind that was cut.
const EXAMPLE_ROOM = 200;
const LABEL_ROOM = 70;
const OUTER_LABELS = 1;
const INNER_LABELS = 3;

type Path = readonly unknown[];

/** Whether the caller words some entries, and so may leave things out on purpose. */
export const hasOwnLines = ({ leaf, describe }: FormatOptions): boolean => !!(leaf ?? describe);

/** Chooses between the caller's words for an entry and the usual ones. */
export class Wording {
  constructor(
    private readonly options: FormatOptions,
    private readonly reader: Reader,
  ) {}

  /** The lines of an entry and its causes. Only a leaf of the structure has a `path`. */
  linesOf(detail: Detail, path: Path | undefined): string[] {
    return detail.chain.map((link, index) => {
      const own = !index && path ? this.leafLine(link, () => [...path]) : undefined;
      const frames = this.options.stack && isObject(link) ? framesOf(link) : [];
      const line = own ?? this.lineOf(link, detail);
      const text = this.options.flat ? oneLine(line) : line;
      return frames.reduce((lines, frame) => `${lines}\n${frame.trim()}`, text);
    });
  }

  kindOf(error: unknown, path: Path): Kind {
    const ownLine = () =>
      this.leafLine(error, () => pathForCallback(path)) ?? this.described(error);
    const kind = kindOf(error, this.reader, ownLine);
    return hasOwnLines(this.options) ? { ...kind, codes: "" } : kind;
  }

  /**
   * An error and its causes on one short line, after the labels above it. Few examples are printed,
   * so all that does not need the present `path` waits until the result is called.
   */
  exampleOf(error: unknown, path: Path): () => string {
    const own = this.leafLine(error, () => pathForCallback(path));
    const branches =
      path.length > OUTER_LABELS + INNER_LABELS + 1
        ? [...path.slice(0, OUTER_LABELS), "…", ...path.slice(-INNER_LABELS)]
        : [...path];
    return () => {
      // The end of a long label, such as a file's path, says the most.
      const labels = branches
        .map((branch) => clipStart(oneLine(this.lineOf(branch)), LABEL_ROOM))
        .reduce((outer, label) => withLabel(outer, label, 2 * LABEL_ROOM), "");
      const [, ...causes] = detailOf(error, [], this.reader).chain;
      const lines = [own ?? this.lineOf(error), ...causes.map((cause) => this.lineOf(cause))];
      const text = clip(oneLine(clip(lines.join(", caused by: "), 4 * EXAMPLE_ROOM)), EXAMPLE_ROOM);
      return labels + text;
    };
  }

  private lineOf(entry: unknown, detail?: Detail): string {
    return this.described(entry) ?? lineOf(entry, detail?.reader ?? this.reader, detail);
  }

  private leafLine(error: unknown, path: () => Path): string | undefined {
    const { leaf } = this.options;
    return leaf && textFrom(() => leaf(error, path()));
  }

  private described(entry: unknown): string | undefined {
    const { describe } = this.options;
    return describe && textFrom(() => describe(entry));
  }
}

/** A callback declines by giving anything but text, or by throwing. */
function textFrom(callback: () => unknown): string | undefined {
  const text = guarded(callback);
  return isString(text) ? text : undefined;
}
