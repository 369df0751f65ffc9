import { ErrorList, group } from "nonfatal";

it("fails on purpose, so that the reporter's output can be checked", () => {
  const errors = new ErrorList();
  errors.subwriter(group("line 4")).push(new Error("no email"));
  errors.throwIfAny();
});
