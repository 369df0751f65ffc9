import { isString } from "../base/values.js";
import { clip } from "../printing/escape.js";
import { render } from "../printing/format.js";

const MAX_TEXTS = 10;
const TEXT_ROOM = 300;

/** The first few of some errors as short texts, which refer to nothing, and a count of the rest. */
export class Digest {
  private readonly texts: string[] = [];
  private more = 0;

  add(error: unknown): void {
    if (this.texts.length === MAX_TEXTS) return void this.more++;
    const text = isString(error) ? error : withoutHeading(render([error], 8 * TEXT_ROOM));
    // Copied, since a slice keeps the whole string alive.
    this.texts.push([...clip(text, TEXT_ROOM)].join(""));
  }

  errors(): string[] {
    return this.more
      ? [...this.texts, `and ${this.more} more, of which no text was kept`]
      : this.texts;
  }
}

const withoutHeading = (tree: string) => tree.replace(/^.*\n└─ /, "");
