import { CappedErrorList, ErrorList, group, Outcome } from "nonfatal";

export class HttpError extends Error {
  name = "HttpError";
  constructor(status) {
    super(`status ${status.toFixed()}`);
    this.status = status;
  }
}

/** The value that version-1.json holds. It uses every kind of node. */
export function sample() {
  const withStack = (error) => Object.assign(error, { stack: `${error}\n    at run (job.js:1:1)` });
  const capped = new CappedErrorList(1);
  for (const error of ["kept", "dropped"]) capped.push(error);
  const cycle = { name: "cycle" };
  cycle.self = cycle;
  const cause = withStack(new HttpError(503));
  return new Outcome({ imported: 2n ** 64n, at: new Date("2026-01-02T03:04:05.006Z") }, [
    group("orders.csv")(new ErrorList(["é😀\n", null, true, 1.5, undefined, NaN, -Infinity, -0])),
    withStack(new AggregateError([withStack(new TypeError("inner"))], "outer", { cause })),
    new Map([[1, new Set(["a"])]]),
    { $: "list", $$: 2, ...JSON.parse('{"__proto__":3}') },
    [capped, cycle],
  ]);
}
