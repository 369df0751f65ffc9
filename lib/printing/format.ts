import { type Fields, get, guarded, isString, UNREADABLE } from "../base/values.js";
import { nestedIn, topLevel, withCauses } from "../reading/nested.js";
import { describe, escapeControls } from "./describe.js";

/** How `format` prints. */
export interface FormatOptions {
  /** Your own line for an entry; return `undefined` for the usual one. */
  describe?: ((entry: unknown) => string | undefined) | undefined;
  /** Adds terminal colours. */
  color?: boolean | undefined;
  /** Adds the stack frames of each `Error`. */
  stack?: boolean | undefined;
  /** How many errors to print. The default is 100. */
  maxErrors?: number | undefined;
  /** How many levels to print. The default is 50. */
  maxDepth?: number | undefined;
}

/** Prints a list, sentinel, outcome, array or thrown value as a tree. It never throws. */
export function format(value: unknown, options?: FormatOptions): string {
  // The room keeps the result below the longest string that engines can make.
  return render(value, options, 1e8);
}

/** A branch that is being walked. */
interface Level {
  entry?: unknown;
  errors: readonly unknown[];
  next: number;
  /** What precedes the lines of its entries, or `undefined` if they are cut. */
  indent: string | undefined;
  totalBefore: number;
}

// Deeper levels are not indented further, or the output would grow with the square of the depth.
const MAX_INDENT = 300;

const countErrors = (count: number): string => `${count} error${count === 1 ? "" : "s"}`;

/** `format`, which stops printing after about `room` characters. */
export function render(value: unknown, options: FormatOptions | undefined, room: number): string {
  return guarded(() => {
    const { color, maxErrors = 100, maxDepth = 50 } = options ?? {};
    const paint = (code: number, text: string) => (color ? `\x1b[${code}m${text}\x1b[0m` : text);
    const top = topLevel(value, true);
    const levels: Level[] = [{ ...top, next: 0, indent: "", totalBefore: 0 }];
    // The error count of each branch met, which spares walking a shared one again; 0 while inside.
    const counts = new Map([[top.entry, 0]]);
    let dropped = top.dropped ?? 0;
    let total = 0;
    let shown = 0;
    let out = "";
    for (let level; (level = levels.at(-1));) {
      if (level.next >= level.errors.length) {
        counts.set(level.entry, total - level.totalBefore);
        levels.pop();
        continue;
      }
      const entry = get(level.errors as unknown as Fields, level.next++);
      const known = counts.get(entry);
      const visible = shown < maxErrors && levels.length <= maxDepth && out.length < room;
      if (known && !visible) {
        total += known;
        continue;
      }
      const nested = known === 0 ? undefined : nestedIn(entry, true);
      const errors = nested?.errors.length && nested.errors;
      if (nested && !known) dropped += nested.dropped;
      let indent;
      if (visible) {
        const last = level.next >= level.errors.length;
        const outer = level.indent!.slice(-MAX_INDENT);
        indent = outer + (last ? "   " : "│  ");
        const text = nested ? entryText(entry, options, indent, room / 8) : "[circular]";
        out += `\n${outer}${last ? "└" : "├"}─ ${paint(errors ? 1 : 31, text)}`;
        if (!errors) shown++;
      }
      if (errors) {
        counts.set(entry, 0);
        levels.push({ entry, errors, next: 0, indent, totalBefore: total });
      } else total++;
    }
    if (total > shown) out += `\n… ${total - shown} more not shown`;
    return paint(1, countErrors(total) + (dropped ? `, ${dropped} more dropped` : "")) + out;
  }, UNREADABLE);
}

/** An entry and its causes, made safe to print and cut to `room` characters. */
function entryText(
  entry: unknown,
  options: FormatOptions | undefined,
  indent: string,
  room: number,
) {
  const clip = (text: string) => (text.length > room ? text.slice(0, room) + "…" : text);
  const links = withCauses(entry).map((link) => {
    const own = guarded(() => options?.describe?.(link));
    let text = isString(own) ? own : describe(link);
    if (options?.stack) text += guarded(() => framesOf(link as Error), "");
    // Continuation lines stand off the tree's grid, so that they cannot pass for entries.
    return escapeControls(clip(text)).replaceAll("\n", `\n${indent}  `);
  });
  return clip(links.join(`\n${indent}caused by: `));
}

/** A stack without the message that V8 puts at its top. */
const framesOf = ({ stack, message }: Error) =>
  stack!
    .replace(message, "")
    .match(/^ +at .*|^\S*@.*/gm)!
    .map((frame) => "\n" + frame.trim())
    .join("");
