import { type Fields, guarded, isObject, isString } from "../base/values.js";
import { read } from "../reading/read.js";
import {
  FORMAT,
  inside,
  type Limits,
  MAX_DIGITS,
  type Location,
  refuse,
  TOP,
  VERSION,
} from "./envelope.js";
import { type Defer, primitiveNode, toNode } from "./to-node.js";

/** An array whose items, or a record whose values under `keys`, are not yet nodes. */
interface Pending extends Location {
  readonly container: Fields;
  readonly keys: string[] | undefined;
}

/**
 * Turns one value into a document for `JSON.stringify`. It goes breadth first, as `deserialize` does,
 * so that both find a shared object at the same depth.
 */
export class Encoder {
  private nextLevel: Pending[] = [];
  /** The containers that may hold an object's node. */
  private readonly containers: Fields[] = [];
  private readonly nodes = new Map<unknown, unknown>();
  private readonly sharedNodes: unknown[] = [];
  /** By node, the reference that takes its place. */
  private readonly refs = new Map<unknown, Fields>();
  private leastLength = 0;

  constructor(
    private readonly limits: Limits,
    private readonly withStacks: boolean,
  ) {}

  documentOf(data: unknown): Fields {
    const document: Fields = { format: FORMAT, version: VERSION, data };
    this.defer({ ...TOP, container: document, keys: ["data"] });
    while (this.nextLevel.length) {
      const level = this.nextLevel;
      this.nextLevel = [];
      for (const pending of level) this.fill(pending);
    }
    if (!this.sharedNodes.length) return document;
    this.containers.forEach((container) => this.referToShared(container));
    return { ...document, shared: this.sharedNodes };
  }

  private fill(location: Pending): void {
    const { container, keys } = location;
    this.limits.checkDepth(location.depth, location);
    if (keys) {
      for (const key of keys) container[key] = this.nodeFor(container[key], location, key);
      return;
    }
    for (let index = 0; index < (container.length as number); index++) {
      container[index] = this.nodeFor(container[index], location, index);
    }
  }

  private nodeFor(source: unknown, outer: Location, key: string | number): unknown {
    if (!isObject(source)) return this.primitiveNodeFor(source, outer, key);
    const earlier = this.nodes.get(source);
    if (earlier !== undefined) return this.refTo(earlier);
    const node = this.newNodeFor(source, outer, key);
    this.nodes.set(source, node);
    return node;
  }

  private primitiveNodeFor(source: unknown, outer: Location, key: string | number): unknown {
    if (typeof source === "bigint" && String(source < 0 ? -source : source).length > MAX_DIGITS) {
      refuse(`a bigint may have at most ${MAX_DIGITS} digits`, inside(outer, key));
    }
    this.count(isString(source) ? source.length : 0);
    return primitiveNode(source);
  }

  private newNodeFor(source: Fields, outer: Location, key: string | number): unknown {
    // Counted before any copying, since a sparse array may claim billions of items.
    this.count(guarded(() => (Array.isArray(source) ? source.length : 0), 0));
    const defer: Defer = (container, keys) => {
      keys ??= Array.isArray(container) ? undefined : Object.keys(container);
      this.defer({ outer, key, depth: outer.depth + 1, container: container as Fields, keys });
      return container;
    };
    return toNode(read(source, "shown", key), defer, this.withStacks);
  }

  private defer(pending: Pending): void {
    const { container, keys } = pending;
    const holdsObject = keys
      ? keys.some((key) => isObject(container[key]))
      : (container as unknown as unknown[]).some(isObject);
    // Most errors hold no object, and so need not wait for their turn.
    if (!holdsObject) return this.fill(pending);
    this.nextLevel.push(pending);
    this.containers.push(container);
  }

  private count(size: number): void {
    this.limits.checkLength((this.leastLength += 1 + size));
  }

  private refTo(node: unknown): Fields {
    if (!this.refs.has(node)) {
      this.refs.set(node, { $: "ref", index: this.sharedNodes.push(node) - 1 });
    }
    return this.refs.get(node)!;
  }

  /** Replaces the first occurrence of each shared node, which was written before it came again. */
  private referToShared(container: Fields): void {
    for (const key of keysOf(container)) {
      const node = container[key];
      if (isObject(node)) container[key] = this.refs.get(node) ?? node;
    }
  }
}

const keysOf = (container: Fields): Iterable<string | number> =>
  Array.isArray(container) ? container.keys() : Object.keys(container);
