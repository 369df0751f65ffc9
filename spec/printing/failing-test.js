import { ErrorList, group, Outcome } from "nonfatal";

it("fails on purpose, so that the reporter's output can be checked", () => {
  const errors = new ErrorList();
  errors.subwriter(group("line 4")).push(new Error("no email"));
  errors.throwIfAny();
});

it("fails on purpose, with an exception that cuts a scope short", () => {
  Outcome.build((errors) => {
    errors.push("no name");
    throw new RangeError("too long");
  });
});
