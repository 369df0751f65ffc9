import { testRule } from "./rule-tester.js";

const CHILD = "list.subwriter((errors) => ({ line, errors }))";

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
  ],
  invalid: [
    `let line = 0; for (const row of rows) { line++; work(${CHILD}); }`,
    `let line = 0; ${CHILD}.push(1); line = 1;`,
    `let line; for (line of rows) work(${CHILD});`,
    `for (var line = 0; line < 9; line++) work(${CHILD});`,
    `for (const row of rows) { var line = row; work(${CHILD}); }`,
    `for (let line = 0; line < 9; ) { work(${CHILD}); line++; }`,
    `let line = 0; rows.forEach(() => { line++; work(${CHILD}); });`,
    `let line = 0; const child = ${CHILD}; work(child); line++;`,
    "let line = 0; const map = () => line + line; work(list.subwriter(map)); line++;",
    "let line = 0; function map() { return line; } work(list.subwriter(map)); line++;",
  ].map((code) => [code, { messageId: "lateCapture", data: { name: "line" } }]),
});
