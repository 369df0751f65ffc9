import { testRule } from "./rule-tester.js";

const sentinel = (code) => `using errors = make(); ${code}`;
const result = (code) => `using result = outcome.intoResult(); ${code}`;
const unhandled = (code) => [code, "unhandled"];

testRule("must-handle", {
  valid: [
    ...[
      "work(errors); errors.handle(keep);",
      "if (errors.any()) errors.handle(keep); else errors.ignore();",
      "if (flag) return errors.intoOutcome(1); errors.propagate(list);",
      "if (flag) throw new Error(); if (text) fail(); errors.unwrap();",
      "for (const row of rows) { if (row) continue; errors.push(row); } errors.expect('none');",
      "while (true) { if (work()) return errors.ignore(); }",
      "switch (text) { case 'a': errors.ignore(); break; default: errors.unwrap(); }",
      "switch (mode) { case 'a': return errors.ignore(); case 'b': errors.unwrap(); }",
      "try { errors.unwrap(); } catch (thrown) { keep(thrown); }",
      "try { work(errors); } catch (thrown) { errors.push(thrown); } errors.ignore();",
      "try { work(errors); errors.unwrap(); } catch { errors.ignore(); }",
      "try { work(errors); return errors.intoOutcome(1); } finally { keep(1); }",
      "try { if (flag) return; } finally { errors.ignore(); }",
      "if (flag) errors.ignore(); if (!flag) errors.unwrap();",
      // Ownership is unclear.
      "take(errors);",
      "keep({ errors });",
      "if (flag) return; keep(() => errors.ignore());",
      "keep(errors.ignore);",
    ].map(sentinel),
    ...[
      "if (result.ok) return result.value; result.errors.ignore();",
      "if (!result.ok) result.errors.ignore();",
      "if (result.ok === false) return result.errors.ignore(); keep(result.value);",
      "if (result.ok !== false) return result; result.errors.ignore();",
      "return result.ok ? result.value : result.errors.handle(keep);",
      "result.ok || result.errors.ignore();",
      "if (flag && result.ok) return; if (!result.ok) result.errors.ignore();",
      "const accepted = result.ok; switch (result.ok) { case true: }",
    ].map(result),
    "using errors = maybe(); errors?.ignore();",
    "using errors = maybe(); if (errors) errors.ignore();",
    "const errors = make(); work(errors); return errors;",
    "for (const row of rows) { using errors = make(); try { continue; } finally { errors.ignore(); } }",
    "try { using errors = make(); if (flag) throw 1; errors.ignore(); } catch {}",
    "scoped(make(), (errors) => errors.ignore()); scoped(make(), function () {});",
    "function lent(errors: Errors) { const alias = errors; scoped(errors, (same) => errors.ignore()); }",
    "using child = list.sublist(group('a')); let later; return child;",
    "export const errors = make();",
    "outcome.unwrap(); (await load()).propagate(list); void outcome.clone(); return load();",
    "const pending = load(); pending.catch(keep); Object.freeze(outcome); await pending;",
    "class Outcome {} new Outcome(); class ErrorSentinel {} const errors = new ErrorSentinel();",
  ],
  invalid: [
    [sentinel("if (errors.any()) errors.handle(keep);"), "onlyIfAny"],
    [sentinel("if (errors.length > 0) { errors.handle(keep); }"), "onlyIfAny"],
    [sentinel("try { work(); } finally { if (errors.any()) errors.ignore(); }"), "onlyIfAny"],
    ["scoped(make(), (errors) => { if (errors.any()) errors.ignore(); });", "onlyIfAny"],
    ["using r = outcome.finalize(); if (r.errors.any()) r.errors.ignore();", "onlyIfAny"],
    [
      sentinel("\nif (flag) return;\nerrors.ignore();"),
      { messageId: "unhandled", data: { name: "errors", line: 2 } },
    ],
    ...[
      "",
      "work(errors); collect(errors); keep(format(errors)); keep(errors.peek());",
      "errors.any() && errors.ignore();",
      "for (const row of rows) errors.ignore();",
      "switch (text) { case 'a': errors.ignore(); }",
      "switch (mode) { case 'a': errors.ignore(); }",
      "switch (mode) { case 'a': errors.ignore(); break; case 'b': }",
      "switch (mode) { default: break; case 'b': errors.ignore(); }",
      "try { work(errors); errors.ignore(); } catch { keep(1); }",
      "try { if (flag) return; } finally { keep(1); } errors.ignore();",
    ]
      .map(sentinel)
      .map(unhandled),
    ...["if (result.ok) return result.value;", "if (!result.ok && flag) result.errors.ignore();"]
      .map(result)
      .map(unhandled),
    ...[
      "while (true) { using errors = make(); if (flag) continue; errors.ignore(); }",
      "for (const row of rows) { using errors = make(); if (row) break; errors.ignore(); } return;",
      "const errors = await makeLater(); try { work(errors); } finally { errors.finish(); }",
      "using result = outcome.finalize(); return result.value;",
      "const { value, errors } = outcome.finalize();",
      "using errors = make(); export {};",
    ].map(unhandled),
    [sentinel("return errors;"), "returnedDisposed"],
    [sentinel("return { value: 1, errors };"), "returnedDisposed"],
    ["using result = outcome.finalize(); return result.errors;", "returnedDisposed"],
    [result("return result;"), "returnedDisposed"],
    ...[
      "new Outcome(1);",
      "outcome.map(String);",
      "load();",
      "await load();",
      "await scoped(list.subwriter(group('a')), load);",
      "flag && outcome?.clone();",
      "flag ? keep(1) : Outcome.all([outcome]);",
    ].map((code) => [code, "discarded"]),
  ],
});
