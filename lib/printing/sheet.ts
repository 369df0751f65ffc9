import { clip, escapeControls, oneLine } from "./escape.js";

/** Terminal colours, by their codes. */
export const BOLD = 1;
export const RED = 31;

// Deeper levels are not indented further, or the output would grow with the square of the depth.
const MAX_INDENT = 300;
// Joining lines lets go of the many pieces that each is made of.
const PAGE = 256;

/** The text of a tree. Whatever is written to it stays on the tree's grid and drives no terminal. */
export class Sheet {
  private readonly pages: string[] = [];
  private lines: string[] = [];
  private length = 0;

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
    const room = this.room / 8;
    // Continuation lines stand off the grid, so that they cannot pass for entries.
    const safe = lines.map((line) =>
      escapeControls(clip(line, room)).replaceAll("\n", `\n${inner}  `),
    );
    const text = clip(safe.join(`\n${inner}caused by: `), room);
    this.write(`\n${outer}${last ? "└" : "├"}─ ${this.paint(style, text)}`);
    return inner;
  }

  /** Writes lines below the tree. */
  footer(...lines: string[]): void {
    for (const line of lines) this.write("\n" + oneLine(line));
  }

  under(heading: string): string {
    return this.paint(BOLD, oneLine(heading)) + this.pages.join("") + this.lines.join("");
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
