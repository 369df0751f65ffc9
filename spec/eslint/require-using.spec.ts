import { moduleOf, testRule } from "./rule-tester.js";

/** A case whose first `const` should be `using`. */
const fixable = (code) => {
  const output = moduleOf(code.replace("const", "using"));
  return [code, { messageId: "unguarded", suggestions: [{ messageId: "useUsing", output }] }];
};

testRule("require-using", {
  valid: [
    "using errors = new Guard(); await using more = await makeLater();",
    "using errors = flag ? make() : undefined;",
    "return make();",
    "const errors = make(); work(errors); return { errors };",
    "scoped(make(), work); const errors = make(); scoped(errors, work);",
    "const errors = make(); try { work(errors); } finally { errors.finish(); }",
    "const result = outcome.finalize(); try { work(); } finally { result[Symbol.dispose](); }",
    "const { value, errors } = outcome.finalize(); using held = errors;",
    "outcome.intoErrors().handle(keep); outcome.finalize().errors.ignore();",
    "(await makeLater()).ignore(); maybe()?.ignore();",
    "for (const error of make().intoErrorsIter()) keep(error);",
    "keep([...make().intoErrorsIter()]); Array.from(make().intoErrorsIter());",
    "const [first] = make().intoErrorsIter();",
    "work(list.subwriter(group('a'))); const child = list.subwriter(group('a'));",
    "assert.throws(() => { make(); }); work(tap(list, keep)); const seen = tap(list, keep);",
    "const child = list.sublist(group('a')); new Promise<ErrorList<unknown>>((resolve) => resolve(child));",
    // Ownership is unclear.
    "(keep as any)(make());",
    "take(make()); const errors = make(); take(errors);",
    "const errors = make(); rows.forEach(() => take(errors));",
    "const errors = make(); keep(() => errors.ignore());",
    "const sink = new ErrorSink(keep); keep((row: number) => sink.push(row));",
    "let errors = make(); errors = make(); class Job { errors = make(); }",
    "export const errors = make();",
    "const pending = makeLater(); keep(!make());",
    "const errors = new Map<string, Errors>().get('a'); const alias = errors;",
    "const errors = flag ? make() : new Set<Errors>().values().next().value;",
    "class Job { #errors = make(); get() { return this.#errors; } } const errors = new Job().get();",
    "const shared = make(); const get = () => shared; const errors = get();",
    "const same = (errors: Errors) => errors; function f(given: Errors) { const e = same(given); }",
    "const errors = (keep as any)() as Errors; const more = flag ? ((keep as any)() as Errors) : make();",
    // Not the library's.
    "class ErrorSentinel { finish() {} } const errors = new ErrorSentinel();",
  ],
  invalid: [
    fixable("const errors = new Guard<unknown>(); errors.ignore();"),
    fixable("const errors = make(); work(errors); collect(errors); format(errors);"),
    fixable("const errors = await makeLater(); errors.finish();"),
    fixable("const errors = maybe()! as Errors; let other: typeof errors;"),
    fixable("const errors = flag ? make() : null;"),
    fixable("const rows = list.sublist(group('a')); show(rows); for (const row of rows);"),
    fixable("const errors = make(); rows.forEach((row) => errors.push(row));"),
    fixable("const result = outcome.finalize(); rows.map(() => () => work(result.errors));"),
    fixable("const errors = make(); partition(errors, Boolean);"),
    fixable("const child = tap(list, keep).sublist(group('a')); work(tap(child, keep));"),
    fixable("const sink = new ErrorSink(keep);"),
    fixable("const iterator = make().intoErrorsIter(); iterator.next();"),
    fixable("const result = outcome.finalize(); keep(result.value);"),
    fixable("const result = (await load()).intoResult(); if (!result.ok) result.errors.ignore();"),
    fixable("class Mine<E> extends Guard<E> {} const errors = new Mine<string>();"),
    fixable(`const errors = again(3);
      function again(n: number): Errors {
        var own = (make() satisfies Errors);
        [n].map(() => { return n; });
        if (n) return again(n - 1);
        return own;
      }`),
    ["var errors = make(); const a = 1, more = make();", "unguarded", "unguarded"],
    ["switch (mode) { case 'a': const errors = make(); }", "unguarded"],
    ["const { value, errors } = outcome.finalize(); errors.ignore();", "destructured"],
    ["const { value } = outcome.finalize(); return value;", "destructured"],
    ["make(); void makeLater(); await makeLater();", "temporary", "temporary", "temporary"],
    ["work(make()); collect(list.sublist(group('a')));", "temporary", "temporary"],
    ["keep(outcome.finalize().value); keep(outcome.intoResult().ok);", "temporary", "temporary"],
    ["make().push(1); keep(make().length);", "temporary", "temporary"],
  ],
});
