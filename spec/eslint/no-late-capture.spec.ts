import { testRule } from "./rule-tester.js";

const CHILD = "list.subwriter((errors) => ({ line, errors }))";
const reading = (name) => `work(list.subwriter(() => [${name}, ${name}]));`;
const [STATE, THIS] = [reading("state.row"), reading("this.line")];
const parser = (members) => `class Parser { line = 0; ${members} }`;

testRule("no-late-capture", {
  valid: [
    `for (const line of rows) work(${CHILD});`,
    `for (let line = 0; line < 9; line++) work(${CHILD});`,
    `for (const row of rows) { let line; line = row; work(${CHILD}); }`,
    `let line = 0; if (flag) line = 1; work(${CHILD});`,
    `const line = 0; rows.forEach(() => work(${CHILD}));`,
    `let line = 0; for (const row of rows) { line++; using child = ${CHILD}; work(child); }`,
    `let line = 0; scoped(${CHILD}, work); line++;`,
    `let line = 0; const child = ${CHILD}; work(child); child.finish(); line++;`,
    "let line = 0; work(list.subwriter(group(`line ${line}`))); line++;",
    "let last; work(list.subwriter((errors) => (last = errors, undeclared)));",
    "function f(map: () => 1) { let n = 0; work(list.subwriter(map)); work(list.subwriter(nowhere)); }",
    "let line = 0; const other = { subwriter: (f: () => number) => list }; work(other.subwriter(() => line)); line++;",
    `const state = { row: 0 }; state.row++; ${STATE}`,
    `const state = { row: 0, other: 0 }; ${STATE} state.other++; keep(state["row"]);`,
    `for (const state of [{ row: 0 }]) { state.row = 1; ${STATE} }`,
    `rows.forEach(() => { const state = { row: 0 }; state.row++; ${STATE} });`,
    `function f(state: { row: number }) { state.row++; ${STATE} }`,
    `const state = { row: 0 }; ${STATE} { const state = { row: 0 }; state.row++; }`,
    "const state = { row: 0 }; work(list.subwriter(() => [state.row++, unknown.row, 'a'.length]));",
    `const state = { row: 0 }; const reset = () => { state.row = 1; }; reset(); ${STATE}`,
    parser(`constructor() { for (const row of rows) this.line += row; } read() { ${THIS} }`),
    parser(`open() { this.line = 1; } read() { this.open(); ${THIS} }`),
    parser(`read() { using child = list.subwriter(() => this.line); this.line++; }`),
    parser(`read() { ${THIS} }`) + "class Other { line = 0; next() { this.line++; } }",
  ],
  invalid: [
    ...[
      `const state = { row: 0 }; for (const row of rows) { state.row = row; ${STATE} }`,
      `const state = { row: 0 }; rows.forEach((row) => { state.row = row; ${STATE} });`,
      `function f(state: { row: number }) { ${STATE} state.row = 1; }`,
      `const state = { row: 0 }; function next() { state.row += 1; } ${STATE}`,
      `const state = { row: 0 }; ${STATE} state.row++; export {};`,
    ].map((code) => [code, { messageId: "lateCapture", data: { name: "state.row" } }]),
    ...[
      parser(`next() { this.line++; } read() { ${THIS} }`),
      parser(
        `all() { for (const row of rows) { this.line = row; this.read(); } } read() { ${THIS} }`,
      ),
      parser(`go() { this.line = 1; } read() { ${THIS} this.go(); }`),
      parser(`read(n: number) { this.line = n; ${THIS} } all() { rows.map((n) => this.read(n)); }`),
      `const parser = { line: 0, next() { this.line++; }, read() { ${THIS} } };`,
    ].map((code) => [code, { messageId: "lateCapture", data: { name: "this.line" } }]),
    ...[
      `let line = 0; for (const row of rows) { line++; work(${CHILD}); }`,
      `let line = 0; ${CHILD}.push(1); line = 1;`,
      "let line = 0; work(tap(list, keep).subwriter(() => line)); line++;",
      `let line; for (line of rows) work(${CHILD});`,
      `for (var line = 0; line < 9; line++) work(${CHILD});`,
      `for (const row of rows) { var line = row; work(${CHILD}); }`,
      `for (let line = 0; line < 9; ) { work(${CHILD}); line++; }`,
      `let line = 0; rows.forEach(() => { line++; work(${CHILD}); });`,
      `let line = 0; const child = ${CHILD}; work(child); line++;`,
      "let line = 0; const map = () => line + line; work(list.subwriter(map)); line++;",
      "let line = 0; function map() { return line; } work(list.subwriter(map)); line++;",
    ].map((code) => [code, { messageId: "lateCapture", data: { name: "line" } }]),
  ],
});
