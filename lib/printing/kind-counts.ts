import { addCount } from "../base/counts.js";
import { clip, oneLine } from "./escape.js";
import { type Kind, KIND_ROOM } from "./kinds.js";

const MAX_KINDS_SHOWN = 10;

interface Count {
  count: number;
  /** Gives the line of the first error. */
  readonly example: () => string;
}

/** Counts the errors that a report has cut. */
export class KindCounts {
  /** By the name of their kind, and then by its codes. */
  private readonly byName = new Map<string, Map<string, Count>>();

  add({ name, codes }: Kind, exampleOf: () => Count["example"]): void {
    const byCodes = this.byName.get(name) ?? new Map<string, Count>();
    const known = byCodes.get(codes);
    if (known) known.count++;
    else this.byName.set(name, byCodes.set(codes, { count: 1, example: exampleOf() }));
  }

  lines(): string[] {
    const counts = new Map<string, number>();
    const examples = new Map<string, () => string>();
    // Codes get only the lines that are spare. They may be data, and must crowd no other kind out.
    let spare = MAX_KINDS_SHOWN - this.byName.size;
    for (const [name, byCodes] of this.byName) {
      const fits = byCodes.size > 1 && byCodes.size - 1 <= spare;
      const isSplit = fits && [...byCodes.values()].some(({ count }) => count > 1);
      if (isSplit) spare -= byCodes.size - 1;
      for (const [codes, { count, example }] of byCodes) {
        const kind = isSplit ? codes + name : name;
        addCount(counts, kind, count);
        if (!examples.has(kind)) examples.set(kind, example);
      }
    }
    return kindLines(counts, (kind) => examples.get(kind)!());
  }
}

/**
 * The commonest kinds first. If there are too many, the middle gives way: the rare matter most.
 * An example stands in for its kind where that would say no more.
 */
export function kindLines(
  counts: ReadonlyMap<string, number>,
  exampleOf: (kind: string) => string = oneLine,
): string[] {
  const sorted = [...counts].sort(([, a], [, b]) => b - a);
  const middle = sorted.splice(MAX_KINDS_SHOWN / 2, sorted.length - MAX_KINDS_SHOWN);
  const width = String(sorted[0]?.[1]).length + 2;
  const lines = sorted.flatMap(([kind, count]) => {
    const [name, example] = [oneLine(kind), exampleOf(kind)];
    const times = `${String(count).padStart(width)} × `;
    if (example === name) return times + clip(name, KIND_ROOM);
    if (count === 1) return times + example;
    if (!/\p{L}/u.test(name) && /[#…]/.test(name)) return `${times}such as ${example}`;
    return [times + clip(name, KIND_ROOM), `${" ".repeat(times.length)}first: ${example}`];
  });
  if (middle.length) {
    const count = middle.reduce((sum, [, more]) => sum + more, 0);
    lines.push(`  and ${count} of other kinds`);
  }
  return lines;
}
