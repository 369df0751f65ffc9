// The classes of an imagined user.

import { ErrorList } from "./library.js";

export class HttpError extends Error {
  name = "HttpError";
}

export class NotFound extends HttpError {}

/** As a minifier leaves it. */
export class Q extends RangeError {}
Q.prototype.name = "QuotaError";

export class Redacting extends Error {
  toJSON(key) {
    return { at: key, code: "REDACTED" };
  }
}

export const ERROR_CLASSES = [HttpError, NotFound, Q, Redacting];

export class Point {
  x = 1;
}

export class Speaking {
  toString() {
    return "in its own words";
  }
}

export class Wrapper {
  toJSON(key) {
    return { at: key, ...this };
  }
}

export class Row extends Array {}

export class Report extends ErrorList {
  title = "report";
}
