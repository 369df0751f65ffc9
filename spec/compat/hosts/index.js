// A host has:
//
//   path     the program that it needs
//   setUp    code that defines `log`, or whatever its endings use
//   endings  the ways in which it gets an exception, if they are not the usual four
//   programs those that it is tried with, if not all
//   start    gives `show`, which runs main.js and gives the text that a reader sees, and maybe `stop`
//   row      its name in the manual's table of who shows the note, by ending, if that is not its own
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { nodePath } from "../node-builds.js";
import { tool } from "../project.js";
import { BUN, CHROMIUM, DENO, FIREFOX, launchChromium } from "../runtimes.js";
import { showInChromium, showInNodeDebugger } from "./debuggers.js";
import { startFirefox } from "./firefox.js";
import { ENDINGS, NOTED_PROGRAMS } from "./programs.js";

const CONSOLE = "const log = console.error;";
const { logged } = ENDINGS;

/** Where a package is, for a program outside the checkout. Both folders of packages are searched. */
const from = (name) => JSON.stringify(pathToFileURL(createRequire(import.meta.url).resolve(name)));

/** A host that is a command, whose output is what it shows. */
const command = (path, ...args) => ({
  path,
  setUp: CONSOLE,
  start: (project) => ({
    show() {
      const { stdout, stderr } = project.attempt(path, ...args);
      return stdout + stderr;
    },
  }),
});

const terminal = (name, path, ...args) => ({
  ...command(path, ...args, "main.js"),
  row: (ending) => (ending === "logged" ? `${name}'s console` : `a crash on ${name}`),
});

/** A logger that gets uncaught exceptions and rejections too, as it does in a server. */
const logger = (setUp, endings) => ({
  ...command(nodePath(24), "main.js"),
  setUp: `${setUp} process.on("uncaughtException", (error) => log(error));`,
  endings,
});

const runner = (setUp, path, ...args) => ({
  ...command(path, ...args),
  setUp,
  programs: NOTED_PROGRAMS,
  endings: { "failing a test": `test("job", () => { userJob(); });` },
});

const nodeTest = (reporter) =>
  runner(`import test from "node:test";`, nodePath(24), "--test-reporter", reporter, "main.js");

const scriptOf = (project) =>
  buildSync({ entryPoints: ["main.js"], absWorkingDir: project.path, bundle: true, write: false })
    .outputFiles[0].text;

export const HOSTS = {
  "Node 20": terminal("Node", nodePath(20)),
  "Node 26": terminal("Node", nodePath(26)),
  Deno: terminal("Deno", DENO, "run"),
  Bun: {
    ...terminal("Bun", BUN),
    row: (ending) =>
      ({ logged: "Bun's console", "uncaught in a timer": "a crash in a timer on Bun" })[ending] ??
      "a crash on Bun",
  },
  "Node's debugger": {
    path: nodePath(26),
    setUp: "function log(error) { debugger; }",
    // It does not stop for any exception at the top of a module.
    endings: Object.fromEntries(Object.entries(ENDINGS).filter(([name]) => name !== "uncaught")),
    start: (project) => ({ show: () => showInNodeDebugger(nodePath(26), project) }),
  },
  "Chromium's console": {
    path: CHROMIUM,
    setUp: CONSOLE,
    async start(project) {
      const browser = await launchChromium();
      return {
        show: () => showInChromium(browser, scriptOf(project)),
        stop: () => browser.close(),
      };
    },
  },
  "Firefox's console": {
    path: FIREFOX,
    setUp: CONSOLE,
    async start(project) {
      const { show, stop } = await startFirefox(FIREFOX, project);
      return { show: () => show(scriptOf(project)), stop };
    },
  },

  pino: logger(`import pino from ${from("pino")}; const log = (error) => pino().error(error);`),
  Sentry: logger(`
    import { sentToSentry } from ${JSON.stringify(pathToFileURL(resolve("spec/support/loggers.ts")))};
    const log = async (error) => {
      for (const { stacktrace, ...rest } of await sentToSentry(error)) {
        console.log(JSON.stringify(rest), ...stacktrace.frames.map((frame) => frame.function), "");
      }
    };`),
  bunyan: logger(
    `import bunyan from ${from("bunyan")};
    const log = (error) => bunyan.createLogger({ name: "job" }).error(error);`,
    { logged },
  ),
  "winston with `format.errors({ stack: true })`": logger(
    `import winston from ${from("winston")};
    const { combine, errors, json } = winston.format;
    const options = { format: combine(errors({ stack: true }), json()), transports: new winston.transports.Console() };
    const log = (error) => winston.createLogger(options).error(error);`,
    { logged },
  ),
  OpenTelemetry: logger(
    `import tracing from ${from("@opentelemetry/sdk-trace-base")};
    const span = new tracing.BasicTracerProvider().getTracer("job").startSpan("job");
    const log = (error) => (span.recordException(error), console.log(JSON.stringify(span.events)));`,
    { logged },
  ),

  Mocha: runner(
    "const test = it;",
    nodePath(24),
    resolve("node_modules/mocha/bin/mocha.js"),
    "main.js",
  ),
  Jest: runner(
    "",
    ...[nodePath(24), "--experimental-vm-modules", tool("jest/bin/jest.js")],
    ...["--config", JSON.stringify({ testRegex: "/main.js$", transform: {} })],
  ),
  Vitest: runner("", nodePath(24), tool("vitest/vitest.mjs"), "run", "--globals"),
  AVA: runner(
    `import test from ${JSON.stringify(pathToFileURL(tool("ava/entrypoints/main.mjs")))};`,
    ...[nodePath(24), tool("ava/entrypoints/cli.mjs"), "main.js"],
  ),
  "node:test's `spec` reporter": nodeTest("spec"),
  "node:test's TAP reporter": nodeTest("tap"),
  "a synchronous `bun test`": runner(`import { test } from "bun:test";`, BUN, "test", "./main.js"),
  "`deno test`": runner("const { test } = Deno;", DENO, "test", "main.js"),
};

/** The files that every program or host needs. */
export const commonFiles = () => ({
  "axios.js": buildSync({
    stdin: { contents: `export { AxiosError } from "axios"`, resolveDir: "." },
    ...{ bundle: true, format: "esm", write: false },
  }).outputFiles[0].text,
  "vitest.config.js": `export default { test: { include: ["main.js"] } };`,
});
