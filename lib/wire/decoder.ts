import { type Fields, isObject } from "../base/values.js";
import { preview } from "../printing/preview.js";
import { inside, type Limits, type Location, refuse } from "./envelope.js";
import type { PrototypeFor } from "./error-classes.js";
import { type DocumentContext, type Fill, fromNode } from "./from-node.js";

/** What is still to be done for the container at a location: a `Fill`, or adopting this parsed one. */
interface Pending {
  readonly location: Location;
  readonly task: Fill | object;
}

/** Turns the nodes of one parsed document into values, breadth first and without the call stack. */
export class Decoder implements DocumentContext {
  private nextLevel: Pending[] = [];
  private readonly restored = new Map<number, unknown>();

  constructor(
    private readonly limits: Limits,
    private readonly shared: readonly unknown[],
    readonly prototypeFor: PrototypeFor,
  ) {}

  /** The value of the node under `key` in the container at `outer`. It is whole after `fillAll`. */
  read(node: unknown, outer: Location, key: string | number): unknown {
    if (!isObject(node)) return node;
    const location = inside(outer, key);
    if (node.$ !== "ref") return fromNode(node, location, this);
    const { shared, restored } = this;
    const { index } = node;
    if (typeof index !== "number" || !(index in shared)) {
      refuse(`no shared node ${preview(index)}`, location);
    }
    if (!restored.has(index)) restored.set(index, fromNode(shared[index], location, this));
    return restored.get(index);
  }

  defer(location: Location, fill: Fill): void {
    this.nextLevel.push({ location, task: fill });
  }

  adopt(location: Location, container: object, values: readonly unknown[]): void {
    // Most errors hold no node, and are whole as they were parsed. One that is too deep waits its turn.
    if (values.some(isObject) || location.depth > this.limits.maxDepth) {
      this.nextLevel.push({ location, task: container });
    }
  }

  fillAll(): void {
    while (this.nextLevel.length) {
      const level = this.nextLevel;
      this.nextLevel = [];
      for (const { location, task } of level) {
        this.limits.checkDepth(location.depth, location);
        if (typeof task === "function") {
          (task as Fill)((node, key) => this.read(node, location, key));
        } else this.readInPlace(task, location);
      }
    }
  }

  private readInPlace(container: object, location: Location): void {
    if (Array.isArray(container)) {
      for (let index = 0; index < container.length; index++) {
        container[index] = this.read(container[index], location, index);
      }
      return;
    }
    const record = container as Fields;
    // `JSON.parse` has made each key its own property, so even `__proto__` is assigned as data.
    for (const key of Object.keys(record)) record[key] = this.read(record[key], location, key);
  }
}
