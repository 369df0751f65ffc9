import { brand } from "../base/brand.js";
import { needCount } from "../base/misuse.js";
import { hide } from "../base/values.js";
import { CONTENTS, type Contents } from "../reading/contents.js";
import { ErrorList } from "../tree/error-list.js";
import { Cap } from "./cap.js";

/** An `ErrorList` of the first `limit` pushes at any depth. It only counts the rest. */
export class CappedErrorList<E> extends ErrorList<E> {
  static {
    brand(this, "CappedErrorList");
  }

  /** How many pushes came past the limit. Draining resets neither this nor the limit. */
  readonly dropped: number = 0;
  declare private readonly limit: number;

  constructor(limit: number) {
    needCount(limit, "limit");
    super();
    hide(this, "limit", limit);
    this.grown().strategy = new Cap(limit, this);
  }

  /** @internal */
  override [CONTENTS](lenient?: boolean): Contents {
    return { ...super[CONTENTS](lenient), limit: this.limit, dropped: this.dropped };
  }
}
