import { addCount } from "../base/counts.js";
import { markRefusalRead } from "../base/realm.js";
import { get, guarded, isObject, isString } from "../base/values.js";
import type { Contents } from "../reading/contents.js";
import { nestedIn, topLevel } from "../reading/nested.js";
import { partsOf } from "../reading/read.js";
import { CIRCULAR, REPEATED, type Step, type Task, Walk } from "../reading/walk.js";
import { detailOf } from "./detail.js";
import type { FormatOptions } from "./format.js";
import { kindLines } from "./kinds.js";
import { lineOf } from "./line.js";
import { type Destination, Reader } from "./reader.js";
import { NoteEntry } from "./note-entry.js";
import { BOLD, RED, Sheet } from "./sheet.js";
import { type Trail, Wording } from "./wording.js";

/** Where the entries of one list stand. */
interface Place {
  /** What precedes their lines, or `undefined` if the entry above them was cut. */
  indent: string | undefined;
  depth: number;
  trail: Trail | undefined;
  /** The structure of the tree, or the detail of an error in it. Each has its own limit. */
  tally: Tally;
  /** Whether a cap around it has counted its errors by kind. */
  counted: boolean;
  /** If the list is of remembered errors, it gets the position of each that is printed whole. */
  whole?: Set<number> | undefined;
}

/** A list below an entry. */
interface Below {
  contents: Contents;
  tally: Tally;
}

class Tally {
  /** How many errors there are, and how many of them were printed. */
  total = 0;
  shown = 0;
  /** How many lines count towards `maxErrors`. */
  spent = 0;
  dropped = 0;

  get cut(): number {
    return this.total - this.shown;
  }
}

/** One run of `format`: walks the tree, counts its errors and decides which to print. */
export class Report {
  private readonly walk = new Walk();
  private readonly reader: Reader;
  private readonly wording: Wording;
  private readonly sheet: Sheet;
  private readonly structure = new Tally();
  private readonly detail = new Tally();
  private readonly cutKinds = new Map<string, number>();
  /** The first error of each of those, and where it stands. */
  private readonly examples = new Map<string, [unknown, Trail | undefined]>();
  private readonly seenKinds = new Map<string, number>();
  /** The counts of caps, and the entries that hold caps, which are reported once. */
  private readonly noted = new Set<unknown>();
  /** The errors in each entry and list, for when the walk cannot afford to go through it again. */
  private readonly totals = new Map<unknown, number>();

  constructor(
    private readonly options: FormatOptions,
    room: number,
    private readonly destination: Destination,
  ) {
    this.reader = new Reader(options, destination);
    this.wording = new Wording(options, this.reader);
    this.sheet = new Sheet(room, options.color);
  }

  print(value: unknown): string {
    const { walk, sheet, structure, detail } = this;
    const top = topLevel(value, this.reader.contents);
    this.noteCap(top, structure, false);
    const place = {
      indent: "",
      depth: 1,
      trail: undefined,
      tally: structure,
      counted: !!top.counts?.size,
    };
    walk.run(walk.into(top.entry, top.errors, this.entries(top.errors, place, true)));

    const inside = detail.cut + detail.dropped;
    if (inside) sheet.note(`… ${inside} more not shown, inside the entries above`);
    const { cut } = structure;
    const exampleOf = (kind: string) => this.wording.exampleOf(...this.examples.get(kind)!);
    if (cut) sheet.note(`… ${cut} more not shown`, ...kindLines(this.cutKinds, exampleOf));
    const seen = kindLines(this.seenKinds);
    if (seen.length) sheet.note("… seen in all, by kind", ...seen);
    return sheet.under(this.heading());
  }

  private heading(): string {
    const { total, dropped } = this.structure;
    const { noun = "error" } = this.options;
    const [singular, plural] = isString(noun) ? [noun, noun + "s"] : noun;
    return (
      `${total} ${total === 1 ? singular : plural}` + (dropped ? `, ${dropped} more dropped` : "")
    );
  }

  private noteCap({ dropped = 0, counts }: Contents, tally: Tally, counted: boolean): void {
    tally.dropped += dropped;
    if (!counts || counted || !this.isNew(counts)) return;
    for (const [kind, count] of counts) addCount(this.seenKinds, lineOf(kind), count);
  }

  private isNew(object: unknown): boolean {
    return this.noted.size < this.noted.add(object).size;
  }

  private shows({ indent, depth, tally }: Place): boolean {
    const { maxErrors = 100, maxDepth = 50 } = this.options;
    return indent !== undefined && tally.spent < maxErrors && depth <= maxDepth && !this.sheet.full;
  }

  private *entries(errors: readonly unknown[], place: Place, endsBranch: boolean): Task {
    const { tally } = place;
    const before = tally.total;
    for (let index = 0; index < errors.length; index++) {
      // Only the structure is counted to its leaves.
      if (tally === this.detail && !this.shows(place)) {
        tally.total += errors.length - index;
        break;
      }
      const { cut } = tally;
      const step = this.entry(get(errors, index), place, endsBranch && index === errors.length - 1);
      if (step) yield step;
      if (tally.cut === cut) place.whole?.add(index);
    }
    if (this.walk.isCostly) this.totals.set(errors, tally.total - before);
  }

  private entry(entry: unknown, place: Place, last: boolean): Step | undefined {
    const { walk, reader } = this;
    const { tally, counted } = place;
    const placeholder = isObject(entry) && walk.placeholderFor(entry);
    if (placeholder) return void this.placeholder(placeholder, entry, place, last);

    const parts = partsOf(reader.read(entry));
    const nested = nestedIn(entry, reader.contents);
    if (nested.some(({ dropped, counts }) => dropped || counts?.size) && this.isNew(entry)) {
      for (const list of nested) this.noteCap(list, tally, counted);
    }
    const lists = listsBelow(tally, nested);
    const branch = lists.length > 0;

    let indent;
    if (this.shows(place)) {
      const detail = detailOf(entry, nested, reader);
      const lines = this.wording.linesOf(
        detail,
        branch || tally === this.detail ? undefined : place,
      );
      indent = this.sheet.entry(lines, place.indent!, last, branch ? BOLD : RED);
      if (this.destination === "caller") detail.chain.forEach(markRefusalRead);
      if (!branch) tally.shown++;
      // A repeated branch that shows no error would otherwise cost nothing.
      const cut = walk.isRepeat(entry) && !this.shows({ ...place, depth: place.depth + 1 });
      if (!branch || cut) tally.spent++;
      for (const list of detail.lists) this.noteCap(list, this.detail, counted);
      for (const list of listsBelow(this.detail, detail.lists)) lists.push(list);
    } else if (!branch) {
      const kind = this.wording.kindOf(entry);
      if (addCount(this.cutKinds, kind) === 1) this.examples.set(kind, [entry, place.trail]);
    }
    if (!branch) tally.total++;
    if (lists.length) return walk.into(entry, parts, this.below(entry, lists, place, indent));
    if (isObject(entry)) walk.visit(entry, parts);
  }

  private *below(entry: unknown, lists: Below[], outer: Place, indent: string | undefined): Task {
    const before = outer.tally.total;
    const trail = { branch: entry, outer: outer.trail };
    const whole =
      this.destination === "caller" && NoteEntry.is(entry) ? new Set<number>() : undefined;
    for (const [index, { contents, tally }] of lists.entries()) {
      const { errors, counts } = contents;
      const counted = outer.counted || !!counts?.size;
      const place = { indent, depth: outer.depth + 1, trail, tally, counted, whole };
      const last = index === lists.length - 1;
      if (!this.walk.affords(errors)) this.placeholder(REPEATED, errors, place, last);
      else yield this.walk.into(errors, errors, this.entries(errors, place, last));
    }
    if (whole) (entry as NoteEntry).markRead(whole);
    if (this.walk.isCostly) this.totals.set(entry, outer.tally.total - before);
  }

  /** A cycle counts as one error. A repeat stands for all that it holds, none of them shown. */
  private placeholder(text: string, source: unknown, place: Place, last: boolean): void {
    const { tally } = place;
    tally.total += (text === REPEATED && this.totals.get(source)) || 1;
    if (!this.shows(place)) return;
    this.sheet.entry([text], place.indent!, last, RED);
    tally.spent++;
    if (text === CIRCULAR) tally.shown++;
  }
}

const listsBelow = (tally: Tally, lists: readonly Contents[]): Below[] =>
  lists.filter(hasErrors).map((contents) => ({ contents, tally }));

const hasErrors = ({ errors }: Contents) => guarded(() => errors.length > 0, false);
