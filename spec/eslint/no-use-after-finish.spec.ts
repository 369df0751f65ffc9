import { testRule } from "./rule-tester.js";

const sentinel = (code) => `using errors = make(); ${code}`;
const child = (code) => `const child = list.sublist(group('a')); ${code}`;

testRule("no-use-after-finish", {
  valid: [
    ...[
      "work(errors); errors.intoOutcome(errors.length);",
      "errors.ignore(); keep(errors); format(errors); errors.finish();",
      "if (flag) return errors.ignore(); errors.push(1); errors.ignore();",
      "if (flag) errors.ignore(); else errors.unwrap();",
      "if (flag) errors.ignore(); if (!flag) errors.unwrap();",
      "for (const row of rows) { if (row) { errors.ignore(); break; } errors.push(row); }",
      "switch (mode) { case 'a': errors.ignore(); break; case 'b': errors.unwrap(); }",
      "try { work(errors); errors.propagate(list); } catch { errors.ignore(); }",
      "if (flag) { errors.ignore(); fail(); } errors.unwrap();",
      "keep(() => errors.push(1)); errors.ignore();",
    ].map(sentinel),
    child("child.finish(); keep(child.length); show(child); child.finish();"),
    "for (const row of rows) { using errors = make(); errors.push(row); errors.ignore(); }",
    "for (const errors of [make()]) errors.ignore();",
    "let errors = make(); errors.ignore(); errors = make(); errors.ignore();",
    "using result = outcome.finalize(); result.errors.ignore(); keep(result.value);",
    "const iterator = make().intoErrorsIter(); iterator.finish(); keep(iterator.length);",
    "class ErrorSentinel { ignore() {} } const e = new ErrorSentinel(); e.ignore(); e.ignore();",
  ],
  invalid: [
    [
      sentinel("\nerrors.ignore();\nerrors.push(1);"),
      { messageId: "handled", line: 3, data: { name: "errors", line: 2 } },
    ],
    ...[
      "errors.handle(keep); keep(errors.length);",
      "errors.finish(); work(errors);",
      "if (flag) errors.ignore(); errors.unwrap();",
      "if (errors.handle(Boolean)) keep(1); if (flag) errors.any();",
      "flag ? errors.ignore() : errors.unwrap(); errors.peek();",
      "flag && errors.ignore(); errors.peek();",
      "for (const row of rows) errors.ignore();",
      "switch (mode) { case 'a': errors.ignore(); case 'b': errors.unwrap(); }",
      "errors.ignore(); try { work(); } catch (thrown) { errors.push(thrown); }",
      "try { return errors.ignore(); } finally { errors.push(1); }",
    ].map((code) => [sentinel(code), "handled"]),
    ["function given(errors: Errors) { errors.ignore(); errors.ignore(); }", "handled"],
    ["using r = outcome.finalize(); r.errors.ignore(); r.errors.any();", "handled"],
    [child("child.finish(); child.push(1); collect(child);"), "finished", "finished"],
    ["const w = list.subwriter(group('a')); w[Symbol.dispose](); w.subwriter(String);", "finished"],
    ["const sink = new ErrorSink(keep); sink.finish(); sink.push(1);", "finished"],
  ],
});
