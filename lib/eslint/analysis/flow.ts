import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { contains } from "./syntax.js";
import type { Types } from "./types.js";

type Segment = TSESLint.CodePathSegment;

/** Entering or leaving a node. */
export interface Step {
  node: TSESTree.Node;
  leaving: boolean;
}

/** Two ways on from `test`: to `target`, or past it. One of them is of no interest. */
export interface Fork {
  test: TSESTree.Node;
  target: TSESTree.Node;
  follow: "target" | "past";
}

/** Where a walk stands: before step `index` of `segment`. */
interface Position {
  segment: Segment;
  index: number;
  /** Past a `return`, and running the `finally` blocks on its way. */
  returning?: TSESTree.Node | undefined;
}

/** What a walk does at each step. */
export interface Walk {
  /** `false` ends this path. */
  visit: (step: Step) => boolean;
  /** A path has left the function by the `return` statement `exit`, or at the end of `exit`. */
  onExit?(exit: TSESTree.Node): void;
  forks?: Fork[];
}

/** Records ESLint's code paths, so that a rule can walk them once the whole file is known. */
export class Flow {
  readonly #types: Types;
  readonly #steps = new Map<Segment, Step[]>();
  readonly #after = new Map<TSESTree.Node, Position[]>();
  readonly #returned = new Set<Segment>();
  readonly #roots = new Set<TSESTree.Node>();
  /** The current segments of each function that is open. */
  readonly #current: Set<Segment>[] = [];

  constructor(types: Types) {
    this.#types = types;
  }

  listeners(): TSESLint.RuleListener {
    const listeners = {
      onCodePathStart: (_path: TSESLint.CodePath, node: TSESTree.Node) => {
        this.#current.push(new Set());
        this.#roots.add(node);
      },
      onCodePathEnd: (path: TSESLint.CodePath) => {
        this.#current.pop();
        for (const segment of path.returnedSegments) this.#returned.add(segment);
      },
      onCodePathSegmentStart: (segment: Segment) => {
        this.#current.at(-1)!.add(segment);
        this.#steps.set(segment, []);
      },
      onCodePathSegmentEnd: (segment: Segment) => void this.#current.at(-1)!.delete(segment),
      "*": (node: TSESTree.Node) => this.#record({ node, leaving: false }),
      "*:exit": (node: TSESTree.Node) => this.#record({ node, leaving: true }),
    };
    return listeners as unknown as TSESLint.RuleListener;
  }

  /** Follows every path from the end of `start`, but for those into a `catch` around it. */
  walk(start: TSESTree.Node, { visit, ...rest }: Walk): void {
    // ESLint leads the end of a `try` block to its `catch`. An exception that came before `start`
    // is not on a path from it, and one that came after is no path that the rules ask about.
    const isCaught = ({ node }: Step) =>
      node.type === "CatchClause" && contains(node.parent.block, start);
    const walk = { ...rest, visit: (step: Step) => !isCaught(step) && visit(step) };
    const pending = [...this.#after.get(start)!];
    const seen = new Set<string>();
    for (const position of pending) {
      for (const next of this.#advance(position, walk)) {
        const key = `${next.segment.id} ${next.returning?.range[0]}`;
        if (!seen.has(key)) pending.push(next);
        seen.add(key);
      }
    }
  }

  #record(step: Step): void {
    const positions = [...this.#current.at(-1)!].map((segment) => ({
      segment,
      index: this.#steps.get(segment)!.push(step),
    }));
    if (step.leaving) this.#after.set(step.node, positions);
  }

  /** Walks to the end of a segment, and gives the positions that follow it. */
  #advance({ segment, index, returning }: Position, walk: Walk): Position[] {
    const steps = this.#steps.get(segment)!;
    let fork: Fork | undefined;
    for (const step of steps.slice(index)) {
      const { node, leaving } = step;
      if (!walk.visit(step)) return [];
      if (!leaving) continue;
      if (this.#types.neverReturns(node)) return [];
      if (node.type === "ReturnStatement") returning = node;
      if (this.#roots.has(node)) walk.onExit?.(node);
      fork ??= walk.forks?.find(({ test }) => test === node) ?? this.#lastCaseAt(node);
    }
    // A `finally` block's segment is shared by returns and exceptions, so the path must say which.
    if (returning && this.#returned.has(segment)) walk.onExit?.(returning);
    const follows = (next: Segment) =>
      !fork || (this.#steps.get(next)![0]?.node === fork.target) === (fork.follow === "target");
    return segment.nextSegments
      .filter(follows)
      .map((next) => ({ segment: next, index: 0, returning }));
  }

  /** The last case of a `switch` that covers its whole type always matches. */
  #lastCaseAt(test: TSESTree.Node): Fork | undefined {
    const clause = test.parent;
    if (clause?.type !== "SwitchCase" || clause.test !== test || !clause.consequent[0]) return;
    const { cases, discriminant } = clause.parent;
    if (cases.at(-1) !== clause) return;
    const nameOf = (type: ts.Type) => this.#types.checker.typeToString(type);
    const covered = cases.map(({ test }) => test && nameOf(this.#types.at(test)));
    const type = this.#types.at(discriminant);
    if (!type.isUnion() || !type.types.every((member) => covered.includes(nameOf(member)))) return;
    return { test, target: clause.consequent[0], follow: "target" };
  }
}
