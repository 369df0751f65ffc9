import { addCount } from "../base/counts.js";
import { markRefusalRead } from "../base/realm.js";
import { get, guarded, isObject, isString } from "../base/values.js";
import type { Contents } from "../reading/contents.js";
import { nestedIn, topLevel, withCauses } from "../reading/nested.js";
import { partsOf } from "../reading/read.js";
import { CIRCULAR, REPEATED, Walk } from "../reading/walk.js";
import { withLostErrors } from "./copied-failure.js";
import { type Detail, detailOf } from "./detail.js";
import type { FormatOptions } from "./format.js";
import { KindCounts, kindLines } from "./kind-counts.js";
import { lineOf } from "./line.js";
import { NoteEntry } from "./note-entry.js";
import { type Destination, Reader } from "./reader.js";
import { BOLD, FLAT_INDENT, RED, Sheet } from "./sheet.js";
import { hasOwnLines, Wording } from "./wording.js";

/** The work inside one entry or list. It yields when it has entered another, in place of calling itself. */
type Task = Generator<void, void>;

/** The counts of one section: the structure of the tree, or the detail of all its errors. */
class Section {
  /** How many errors there are, and how many of them were printed. */
  total = 0;
  shown = 0;
  /** How many lines count towards `maxErrors`, which each section has to itself. */
  spent = 0;
  dropped = 0;

  get cut(): number {
    return this.total - this.shown;
  }
}

/** A list below an entry. */
interface ListBelow {
  contents: Contents;
  section: Section;
  /** What precedes its lines, or `undefined` if the entry above it was cut. */
  indent: string | undefined;
}

/** Where the entries of one list stand. */
interface Position extends Omit<ListBelow, "contents"> {
  depth: number;
  /** Whether a cap around the list has counted its errors by kind. */
  countedByCap: boolean;
  /** If the list is an exception's note, this gets the index of each error that is printed whole. */
  printedWhole?: Set<number> | undefined;
}

/** One run of `format`: walks the tree, counts its errors and decides which to print. */
export class Report {
  /** The first `Error` in the structure, printed or not. The top level has a depth of 1. */
  firstError: { error: object; depth: number } | undefined;
  private readonly walk = new Walk<Task>();
  private readonly reader: Reader;
  private readonly wording: Wording;
  private readonly sheet: Sheet;
  private readonly structure = new Section();
  private readonly detail = new Section();
  /** The entries around the present one, outermost first. */
  private readonly path: unknown[] = [];
  private readonly cutKinds = new KindCounts();
  private readonly seenKinds = new Map<string, number>();
  /** The counts of caps, and the entries that hold caps, which are reported once. */
  private readonly countedCaps = new Set<unknown>();
  /** The errors in each entry and list, for when the walk cannot afford to go through it again. */
  private readonly totals = new Map<unknown, number>();
  /** A message or a note may go unread, so what it prints can still leak. */
  private readonly countsAsRead: boolean;

  constructor(
    private readonly options: FormatOptions,
    room: number,
    destination: Destination,
    searched?: unknown,
  ) {
    this.countsAsRead = destination === "caller" || destination === "console";
    // What a copy has only as text would put nested data in a note, or bypass the caller's own lines.
    const showsText = this.countsAsRead && !hasOwnLines(options);
    this.reader = new Reader(options, destination, showsText ? searched : undefined, showsText);
    this.wording = new Wording(options, this.reader);
    this.sheet = new Sheet(room, options.color);
  }

  /** Whether the tree that was printed has one error, and dropped none. */
  get hasOneError(): boolean {
    return this.structure.total === 1 && !this.structure.dropped;
  }

  print(value: unknown): string {
    const { walk, sheet, structure, detail } = this;
    const top = topLevel(value, this.reader.contents);
    this.countCap(top, structure, false);
    const position = { indent: "", depth: 1, section: structure, countedByCap: !!top.counts?.size };
    walk.enter(top.entry, top.errors, this.entries(top.errors, position, true));
    while (walk.task) if (walk.task.next().done) walk.leave();

    const inside = detail.cut + detail.dropped;
    if (inside) sheet.footer(`… ${inside} more not shown, inside the entries above`);
    const { cut } = structure;
    if (cut) sheet.footer(`… ${cut} more not shown`, ...this.cutKinds.lines());
    const seen = kindLines(this.seenKinds);
    if (seen.length) sheet.footer("… seen in all, by kind", ...seen);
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

  private shows({ indent, depth, section }: Position): boolean {
    const { maxErrors = 100, maxDepth = 50 } = this.options;
    const withinLimits = section.spent < maxErrors && depth <= maxDepth;
    return indent !== undefined && withinLimits && !this.sheet.full;
  }

  private *entries(errors: readonly unknown[], at: Position, endsBranch: boolean): Task {
    const { section } = at;
    const before = section.total;
    for (let index = 0; index < errors.length; index++) {
      // Only the structure is counted to its leaves.
      if (section === this.detail && !this.shows(at)) {
        section.total += errors.length - index;
        break;
      }
      const { cut } = section;
      const { task } = this.walk;
      this.entry(get(errors, index), at, endsBranch && index === errors.length - 1);
      if (this.walk.task !== task) yield;
      if (section.cut === cut) at.printedWhole?.add(index);
    }
    if (this.walk.isCostly) this.totals.set(errors, section.total - before);
  }

  /** Counts an entry and prints it if there is room. Enters it if there are lists below it. */
  private entry(entry: unknown, at: Position, last: boolean): void {
    const { walk, reader } = this;
    const placeholder = isObject(entry) && walk.placeholderFor(entry);
    if (placeholder) return this.placeholder(placeholder, entry, at, last);

    const reading = reader.read(entry);
    if (reading.form === "error" && at.section === this.structure) {
      this.firstError ??= { error: entry as object, depth: at.depth };
    }
    const parts = partsOf(reading);
    let nested = nestedIn(entry, reader.contents);
    if (reading.form === "error" && reader.restoresCopies) nested = restored(entry, nested);
    const isBranch = nested.some(hasErrors);

    const detail = this.shows(at) ? detailOf(entry, nested, reader) : undefined;
    const isLeaf = !isBranch && at.section === this.structure;
    const lines = detail && this.wording.linesOf(detail, isLeaf ? this.path : undefined);
    const indent = lines && this.write(lines, isBranch, at, last);
    if (detail && this.countsAsRead) detail.chain.forEach(markRefusalRead);

    this.countCapsIn(entry, nested, detail, at);
    if (detail) this.countShown(entry, isBranch, at);
    else if (!isBranch) this.countCut(entry, at);

    let lists = listsBelow(nested, at.section, indent);
    const detailIndent = this.isFlat(at) ? FLAT_INDENT : indent;
    if (detail) lists = lists.concat(listsBelow(detail.lists, this.detail, detailIndent));
    if (lists.length) walk.enter(entry, parts, this.below(entry, lists, at));
    else if (isObject(entry)) walk.visit(entry, parts);
  }

  /** Writes an entry's lines, and gives what precedes those of the entries in it. */
  private write(lines: string[], isBranch: boolean, at: Position, last: boolean): string {
    const { sheet } = this;
    if (!this.isFlat(at)) return sheet.entry(lines, at.indent!, last, isBranch ? BOLD : RED);
    if (isBranch) return sheet.flatBranch(lines, at.indent!);
    sheet.flatError(lines, at.indent!);
    return FLAT_INDENT;
  }

  /** Detail is a tree in any report. */
  private isFlat({ section }: Position): boolean {
    return !!this.options.flat && section === this.structure;
  }

  private countShown(entry: unknown, isBranch: boolean, at: Position): void {
    const { section } = at;
    if (!isBranch) {
      section.total++;
      section.shown++;
      section.spent++;
    } else if (this.walk.isRepeat(entry) && !this.shows({ ...at, depth: at.depth + 1 })) {
      // A repeated branch that shows no error would otherwise cost nothing.
      section.spent++;
    }
  }

  private countCut(error: unknown, at: Position): void {
    at.section.total++;
    const { wording, path } = this;
    this.cutKinds.add(wording.kindOf(error, path), () => wording.exampleOf(error, path));
  }

  private countCapsIn(
    entry: unknown,
    nested: Contents[],
    detail: Detail | undefined,
    at: Position,
  ): void {
    if (nested.some(({ dropped, counts }) => dropped || counts?.size) && this.isNewCap(entry)) {
      for (const list of nested) this.countCap(list, at.section, at.countedByCap);
    }
    for (const list of detail?.lists ?? []) this.countCap(list, this.detail, at.countedByCap);
  }

  private countCap({ dropped = 0, counts }: Contents, section: Section, counted: boolean): void {
    section.dropped += dropped;
    if (!counts || counted || !this.isNewCap(counts)) return;
    for (const [kind, count] of counts) addCount(this.seenKinds, lineOf(kind), count);
  }

  private isNewCap(object: unknown): boolean {
    return this.countedCaps.size < this.countedCaps.add(object).size;
  }

  private *below(entry: unknown, lists: ListBelow[], outer: Position): Task {
    const before = outer.section.total;
    const printedWhole = this.countsAsRead && NoteEntry.is(entry) ? new Set<number>() : undefined;
    this.path.push(entry);
    for (const [index, { contents, section, indent }] of lists.entries()) {
      const { errors, counts } = contents;
      const countedByCap = outer.countedByCap || !!counts?.size;
      const at = { indent, depth: outer.depth + 1, section, countedByCap, printedWhole };
      const last = index === lists.length - 1;
      if (!this.walk.affords(errors)) this.placeholder(REPEATED, errors, at, last);
      else yield this.walk.enter(errors, errors, this.entries(errors, at, last));
      const endsShownStructure = indent !== undefined && lists[index + 1]?.section !== section;
      // Its detail would stand beneath an error of another branch.
      if (this.isFlat(at) && endsShownStructure && this.sheet.cutsFlatBranch()) break;
    }
    this.path.pop();
    if (printedWhole) (entry as NoteEntry).markRead(printedWhole);
    if (this.walk.isCostly) this.totals.set(entry, outer.section.total - before);
  }

  /** A cycle counts as one error. A repeat stands for all that it holds, none of them shown. */
  private placeholder(text: string, source: unknown, at: Position, last: boolean): void {
    const { section } = at;
    section.total += (text === REPEATED && this.totals.get(source)) || 1;
    if (!this.shows(at)) return;
    this.write([text], false, at, last);
    section.spent++;
    if (text === CIRCULAR) section.shown++;
  }
}

/** The lists of an `Error`, of which any may be the `errors` of a copy among its causes. */
const restored = (error: unknown, lists: Contents[]) =>
  lists.map((list) => {
    const holder = withCauses(error).find(
      (link) => isObject(link) && get(link, "errors") === list.errors,
    );
    return { ...list, errors: withLostErrors(holder, list.errors) };
  });

const listsBelow = (
  lists: readonly Contents[],
  section: Section,
  indent: string | undefined,
): ListBelow[] => lists.filter(hasErrors).map((contents) => ({ contents, section, indent }));

const hasErrors = ({ errors }: Contents) => guarded(() => errors.length > 0, false);
