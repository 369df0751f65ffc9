import { clip, clipStart, escapeControls, oneLine } from "./escape.js";

/** Terminal colours, by their codes. */
export const BOLD = 1;
export const RED = 31;

// Deeper levels are not indented further, or the output would grow with the square of the depth.
const MAX_INDENT = 300;
// The same for the labels that every line of a flat report repeats.
const MAX_LABELS = 1000;
// Joining lines lets go of the many pieces that each is made of.
const PAGE = 256;

/** What precedes the detail in a flat report. */
export const FLAT_INDENT = "  ";

/** `labels` with one more, as they stand before an error on its line. The end says the most. */
export const withLabel = (labels: string, label: string, room: number): string =>
  clipStart(`${labels}${oneLine(label)} › `, room);

/** The text of a tree. Whatever is written to it stays on the tree's grid and drives no terminal. */
export class Sheet {
  private readonly pages: string[] = [];
  private lines: string[] = [];
  private length = 0;
  /** For each open branch of a flat report that has shown no error yet, what goes beneath its first. */
  private readonly waitingBranches: string[] = [];

  /** It is full after about `room` characters. */
  constructor(
    private readonly room: number,
    private readonly color: boolean | undefined,
  ) {}

  get full(): boolean {
    return this.length >= this.room;
  }

  /** Writes an entry's line and those of its causes, and gives the indent for what lies below it. */
  entry(lines: readonly string[], indent: string, last: boolean, style: number): string {
    const outer = indent.slice(-MAX_INDENT);
    const inner = outer + (last ? "   " : "│  ");
    this.write(`\n${outer}${last ? "└" : "├"}─ ${this.paint(style, this.join(lines, inner))}`);
    return inner;
  }

  /** Writes an error of a flat report after its `labels`, with its causes beneath. */
  flatError(lines: readonly string[], labels: string): void {
    // Only detail is indented, so a line that starts with a space could pass for that.
    const text = this.paint(RED, this.join(lines, FLAT_INDENT).trimStart());
    this.write(`\n${labels && this.paint(BOLD, labels.trimStart())}${text}`);
    this.write(this.waitingBranches.splice(0).join(""));
  }

  /** A branch of a flat report has no line. This gives the labels for the entries in it. */
  flatBranch(lines: readonly string[], labels: string): string {
    const [label, ...frames] = lines[0]!.split("\n");
    const hasDetail = lines.length > 1 || frames.length;
    this.waitingBranches.push(
      hasDetail ? `\n${FLAT_INDENT}in ${this.join(lines, FLAT_INDENT)}` : "",
    );
    return withLabel(labels, label!, MAX_LABELS);
  }

  /** Ends the errors of a flat report's branch. If all were cut, so is the branch, and this says so. */
  cutsFlatBranch(): boolean {
    return this.waitingBranches.pop() !== undefined;
  }

  /** Writes lines below the tree. */
  footer(...lines: string[]): void {
    for (const line of lines) this.write("\n" + oneLine(line));
  }

  under(heading: string): string {
    return this.paint(BOLD, oneLine(heading)) + this.pages.join("") + this.lines.join("");
  }

  /** An entry's line and those of its causes, as they stand at `indent`. */
  private join(lines: readonly string[], indent: string): string {
    const room = this.room / 8;
    // Continuation lines stand off the grid, so that they cannot pass for entries.
    const safe = lines.map((line) =>
      escapeControls(clip(line, room)).replaceAll("\n", `\n${indent}  `),
    );
    return clip(safe.join(`\n${indent}caused by: `), room);
  }

  private write(line: string): void {
    this.length += line.length;
    if (this.lines.push(line) < PAGE) return;
    this.pages.push(this.lines.join(""));
    this.lines = [];
  }

  private paint(style: number, text: string): string {
    return this.color ? `\x1b[${style}m${text}\x1b[0m` : text;
  }
}
