// Searching this many is cheaper than keeping a set of them.
const SHALLOW = 16;

/** The objects that a walk is inside, outermost first. To meet one of them again is a cycle. */
export class Trail {
  private readonly objects: unknown[] = [];
  /** Those past the first few. */
  private deep: Set<unknown> | undefined;

  get length(): number {
    return this.objects.length;
  }

  has(object: unknown): boolean {
    const { objects } = this;
    for (let depth = Math.min(objects.length, SHALLOW); depth--;) {
      if (objects[depth] === object) return true;
    }
    return objects.length > SHALLOW && this.deep!.has(object);
  }

  push(object: unknown): void {
    if (this.objects.push(object) > SHALLOW) (this.deep ??= new Set()).add(object);
  }

  pop(): void {
    const object = this.objects.pop();
    if (this.objects.length >= SHALLOW) this.deep!.delete(object);
  }
}
