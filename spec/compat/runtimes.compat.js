import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { expect } from "chai";
import { buildSync, transformSync } from "esbuild";
import ts from "typescript";
import { EXPECTED } from "./consumer/expected.js";
import { nodePath } from "./node-builds.js";
import { Project, tarball, tool } from "./project.js";
import { BUN, CHROMIUM, DENO, launchChromium, suiteOn } from "./runtimes.js";

const withUsing = readFileSync("spec/compat/consumer/with-using.ts", "utf8");
const byTsc = (source, module) =>
  ts.transpileModule(source, { compilerOptions: { target: "es2022", module } }).outputText;
const byEsbuild = (target) => transformSync(withUsing, { loader: "ts", target }).code;

const STYLES = {
  "native using": byEsbuild("esnext"),
  "using compiled by tsc": byTsc(withUsing, "esnext"),
  "using compiled by esbuild": byEsbuild("es2022"),
  "scoped and finally": readFileSync("spec/compat/consumer/plain.js", "utf8"),
};
const stylesFor = (native) => Object.entries(STYLES).slice(native ? 0 : 1);

const RUNTIMES = [
  ...[16, 18, 20, 22, 24, 26].map((n) => [`Node ${n}`, n >= 24, nodePath(n)]),
  ["Bun", true, BUN],
  ["Bun 1.3", true, tool("bun-1.3/bin/bun")],
  ["Deno", true, DENO, "run", "--allow-read=worker.js"],
];

const REFUSED = `
  import { ErrorList } from "nonfatal";
  const child = new ErrorList().subwriter(String);
  child.finish();
  try { child.push("late"); } catch (thrown) { console.log(thrown); }`;

/** A program that gives `last` an exception with a note, after changing its message. */
const noted = (fatal, last) => `
  import { ErrorSentinel, scoped } from "nonfatal";
  try {
    scoped(new ErrorSentinel(["row " + 7]), () => { throw ${fatal}; });
  } catch (error) {
    Reflect.set(error, "message", "a.csv" + ": " + error.message);
    ${last};
  }`;

// Jest 29 gives its sandbox neither symbol, where Node has them only as an addition of its own.
const NODE_HANDLES = `
  require("nonfatal");
  test("Node's own objects can be disposed", async () => {
    const file = await require("node:fs/promises").open(__filename);
    await file[Symbol.asyncDispose]();
    const timer = setTimeout(() => {}, 60_000);
    timer[Symbol.dispose]();
    expect([file.fd, timer._destroyed]).toEqual([-1, true]);
  });`;

const THROWN_LISTS = `
  import { ErrorList, group } from "nonfatal";
  const inGroup = (word) => group("a")(new ErrorList([word + " error"]));
  const job = {};
  for (const errors of [["flat" + " error"], [inGroup("grouped")], [{ job }, inGroup("circular")]]) {
    console.log((job.error = new ErrorList(errors).toError()));
  }`;

const CHANGED_AFTER_FORMAT = `
  import { format } from "nonfatal";
  for (const look of [Boolean, format]) {
    const error = new Error("a");
    look(error);
    error.message = "b";
    console.log(error.stack.split("\\n")[0]);
  }`;

const INSPECTED = `
  import { inspect } from "node:util";
  import { ErrorList, group } from "nonfatal";
  const thrown = new ErrorList([group("a")(new ErrorList([1]))]).toError("Failed");
  console.log(inspect(Object.assign(thrown, { jobId: 42 })));`;

const LOGGED_INSIDE = `
  import { ErrorList, group } from "nonfatal";
  const cause = Object.assign(new Error("500"), { config: { data: ["S3", "CRET"].join("") } });
  const errors = [group("a")(new ErrorList([1])), new Error("upload failed", { cause })];
  console.log({ err: new ErrorList(errors).toError() });`;

const NOTED_UNDER_BUN_TEST = `
  import { expect, test } from "bun:test";
  import { ErrorSentinel, onLeak, scoped } from "nonfatal";
  const fail = (fatal) => scoped(new ErrorSentinel([7]), () => Promise.reject(fatal));
  test("a rejection equals a plain error", () => expect(fail(new Error("a"))).rejects.toEqual(new Error("a")));
  test("so does an exception", () => {
    try { scoped(new ErrorSentinel([7]), () => { throw new Error("a"); }); }
    catch (error) { expect(error).toEqual(new Error("a")); }
  });
  test("the console prints it, frozen or not, and its note where it can", () => {
    for (const change of [Object, Object.freeze]) {
      try { scoped(new ErrorSentinel([7]), () => { throw new Error("a"); }); }
      catch (error) { expect(Bun.inspect(change(error))).toContain(change === Object ? "└─ " + 7 : "error"); }
    }
  });
  test("its heading follows its message", async () => {
    const error = await fail(new Error("a")).catch((error) => Object.assign(error, { message: "b" }));
    expect(error.stack).toStartWith("Error: b");
  });
  test("logging a cached rejection reads its note", async () => {
    const [cached, reasons] = [new Error(), []];
    using _hook = onLeak(({ reason }) => reasons.push(reason));
    for (const _ of [1, 2]) await fail(cached).catch(({ stack }) => stack);
    expect(reasons).not.toContain("unhandled");
  });`;

const FORGET = `
  import { attempt, ErrorSentinel, watchLeaks } from "nonfatal";
  const forget = () => new ErrorSentinel([["row", 7].join(" ")])[Symbol.dispose]();
  const later = () => Promise.resolve().then(forget);`;

const usingSentinel = (last) =>
  transformSync(
    `import { ErrorSentinel, group } from "nonfatal";
    function userJob() {
      using errors = new ErrorSentinel();
      errors.subwriter(group("g")).push(["row", 7].join(" "));
      ${last}
    }
    userJob();`,
    { target: "es2022" },
  ).code;

const FORGOTTEN_UNDER_BUN_TEST = `${FORGET}
  import { afterEach, beforeEach, expect, test } from "bun:test";
  let watcher;
  beforeEach(() => void (watcher = watchLeaks()));
  afterEach(() => watcher.finish());
  test("its stack has its message", () => {
    try { attempt([], forget); } catch ({ stack, errors }) { expect(stack).toInclude(errors[0]); }
  });
  test("fails", async () => { await attempt([], later); });`;

// Bun maps lines back to TypeScript, so the types matter.
const LOGGED_LEAVES = `import { ErrorList, group, leaves } from "nonfatal";
  interface Row {
    price: number;
  }
  function check(row: Row) {
    errors.subwriter(group("a")).push(new Error("bad"));
  }
  const errors = new ErrorList();
  for (const price of [1, 2]) check({ price });
  const thrown = errors.toError();
  for (const { error } of leaves(thrown)) console.log(error);`;

const VALUES_UNDER_JEST = `
  const { ErrorList, ErrorSentinel, Outcome, scoped, watchLeaks } = require("nonfatal");
  const { deserialize, serialize } = require("nonfatal");
  test("sentinels and results compare by their errors", () => {
    for (const make of [(n) => new ErrorSentinel([n]), (n) => new Outcome(0, [n]).intoResult()]) {
      expect(make(1)).toStrictEqual(make(1));
      expect(make(1)).not.toEqual(make(2));
    }
  });
  test("an expected exception does not fail watchLeaks", () => {
    const watcher = watchLeaks();
    expect(() => scoped(new ErrorSentinel([1]), () => Array(-1))).toThrow(RangeError);
    watcher.finish();
  });
  test("nor does a sentinel that is expected to throw", () => {
    const watcher = watchLeaks();
    const forget = () => new ErrorSentinel([1])[Symbol.dispose]();
    for (const expected of [undefined, "not handled", AggregateError]) expect(forget).toThrow(expected);
    watcher.finish();
  });
  test("a DOMException of the outer realm keeps its name", () => {
    const list = new ErrorList([new DOMException("slow", "TimeoutError")]);
    expect(String(deserialize(serialize(list)))).toContain("TimeoutError: slow");
  });
  test("a handled sentinel has a snapshot", () => {
    const errors = new ErrorSentinel([1]);
    errors.ignore();
    expect(errors).toMatchSnapshot();
  });`;

describe("the packed library", () => {
  let project;
  before(() => (project = new Project(tarball)));

  /** A minified script that leaves the module's exports in `consumer`. */
  const bundle = (contents) =>
    buildSync({
      stdin: { contents, resolveDir: project.path },
      ...{ bundle: true, minify: true, globalName: "consumer", write: false },
    }).outputFiles[0].text;

  for (const [name, native, ...command] of RUNTIMES) {
    suiteOn(`on ${name}`, command[0], () => {
      for (const [style, source] of stylesFor(native)) {
        it(`works with ${style}`, () => {
          project.write({ "main.js": `${source}\nconsole.log(JSON.stringify(await run()));` });
          expect(JSON.parse(project.run(...command, "main.js"))).to.eql(EXPECTED);
        });
      }

      it("works from CommonJS", () => {
        project.write({ "main.cjs": readFileSync("examples/common-js.cjs", "utf8") });
        expect(project.run(...command, "main.cjs")).to.match(/^ports: 80, 5432\n2 errors\n/);
      });

      // Node 16 has no `structuredClone`, and the others' workers pass on less of an error.
      if (/Node (?!16)/.test(name)) {
        it("lets its objects be cloned, posted and frozen as in 0.1.0", () => {
          project.write({ "main.js": readFileSync("spec/released/0.1.0-objects.js", "utf8") });
          const stdout = readFileSync("spec/released/0.1.0-objects.txt", "utf8");
          expect(project.attempt(...command, "main.js")).to.include({ stdout, stderr: "" });
        });
      }

      // Node 16's objects are not disposable.
      if (/Node (?!16)/.test(name)) {
        it("leaves Node's file handles and timers disposable under Jest 29", () => {
          const config = { jest: { transform: {} } };
          project.write({ "jest-29/a.test.js": NODE_HANDLES, "jest-29/package.json": config });
          const jest = [tool("jest-29/bin/jest.js"), "--config", "jest-29/package.json", "--json"];
          expect(JSON.parse(project.run(...command, ...jest))).to.include({ numPassedTests: 1 });
        });
      }

      if (name.startsWith("Bun")) {
        it("leaves an exception with a note as it would be without, under `bun test`", () => {
          project.write({ "noted.test.js": NOTED_UNDER_BUN_TEST });
          expect(project.attempt(...command, "test", "./noted.test.js").stderr).to.include(
            " 5 pass",
          );
        });

        it("lets util.inspect print a thrown list with a group as any other error", () => {
          project.write({ "main.js": INSPECTED });
          expect(project.run(...command, "main.js")).to.match(
            /^ErrorListError: Failed[^]*jobId: 42/,
          );
        });

        it("hides a request's data when a thrown list is inside a logged object", () => {
          project.write({ "main.js": LOGGED_INSIDE });
          expect(project.run(...command, "main.js"))
            .to.include("err:")
            .and.not.include("S3CRET");
        });

        it("has the changed message in the stack at once, and still fails in a crash", () => {
          const last = `console.log(error.stack); setTimeout(() => { throw error; })`;
          project.write({ "main.js": noted("new Error('bad')", last) });
          const { status, stdout } = project.attempt(...command, "main.js");
          expect([status, stdout.split("\n")[0]]).to.eql([1, "Error: a.csv: bad"]);
        });

        it("shows `bun test` the errors of a sentinel that was forgotten inside `attempt`", () => {
          project.write({ "forgotten.test.js": FORGOTTEN_UNDER_BUN_TEST });
          const { stderr } = project.attempt(...command, "test", "./forgotten.test.js");
          expect(stderr).to.include("row 7").and.include(" 1 pass").and.include(" 1 fail");
        });

        it("leaves the lines that the console prints for the first Error of a thrown list", () => {
          project.write({ "main.ts": LOGGED_LEAVES });
          const lines = project.run(...command, "main.ts").match(/main\.ts:\d+/g);
          expect(lines).to.eql([6, 9, 6, 9].map((line) => `main.ts:${line}`));
        });
      }

      it("prints thrown lists: flat, grouped, and one that an entry leads back to", () => {
        project.write({ "main.js": THROWN_LISTS });
        const text = project.run(...command, "main.js");
        for (const word of ["flat", "grouped", "circular"]) {
          expect(text).to.include(`${word} error`);
        }
      });

      it("lets a message that changes after `format` into the stack, as without it", () => {
        project.write({ "main.js": CHANGED_AFTER_FORMAT });
        const [without, after] = project.run(...command, "main.js").split("\n");
        expect(after).to.equal(without);
      });

      it("prints a refusal", () => {
        project.write({ "main.js": REFUSED });
        const { stdout, stderr } = project.attempt(...command, "main.js");
        expect([stdout.includes("└─ late\n"), stderr]).to.eql([true, ""]);
      });

      for (const [place, last] of [
        ["on the console", "console.error(error)"],
        ["in a crash", "throw error"],
      ]) {
        it(`shows an exception's note ${place}`, () => {
          // There an abort has no reason, or one with no stack, so its errors end in a warning.
          const reasons = ["Node 16", "Bun 1.3"].includes(name)
            ? []
            : ["AbortSignal.abort().reason"];
          for (const fatal of ["new Error('bad')", ...reasons]) {
            project.write({ "main.js": noted(fatal, last) });
            const { stderr } = project.attempt(...command, "main.js");
            expect(stderr.includes("└─ row 7"), stderr).to.equal(true);
            expect(stderr).not.to.include("nonfatal: ");
            if (fatal.includes("bad")) expect(stderr).to.include("a.csv: bad");
          }
        });
      }

      it("prints the errors of a forgotten `using` sentinel in a crash", () => {
        for (const start of ["forget()", "await later()", "later()", "setTimeout(forget)"]) {
          project.write({ "main.js": `${FORGET} ${start};` });
          const { status, stderr } = project.attempt(...command, "main.js");
          expect([status, stderr.includes("row 7")], start + stderr).to.eql([1, true]);
        }
      });

      const crashOf = (source) => {
        project.write({ "main.js": source });
        return project.attempt(...command, "main.js");
      };

      if (name !== "Bun 1.3") {
        it("says in a crash that the sentinel was not handled, once and with the user's frame", () => {
          const { status, stderr } = crashOf(usingSentinel(""));
          expect([status, stderr.match(/was not handled/g)?.length], stderr).to.eql([1, 1]);
          expect(stderr)
            .to.include("└─ row 7")
            .and.match(/at userJob /);
          expect(stderr).not.to.match(/nonfatal: |\[Function/);
        });

        it("has a thrown list's message in a crash", () => {
          const { stderr } = crashOf(`import { ErrorList } from "nonfatal";
            new ErrorList([7]).throwIfAny("Import" + " failed");`);
          expect(stderr).to.include("Import failed");
        });
      }

      if (name === "Bun") {
        it("has the texts of a thrown list in a crash, though its message was replaced", () => {
          const { stderr } = crashOf(`import { ErrorList } from "nonfatal";
            throw Object.assign(new ErrorList(["row " + 7]).toError(), { message: "Failed" });`);
          expect(stderr).to.include("row 7");
        });

        it("prints no field that the program has put on a thrown list", () => {
          const { stderr } = crashOf(`import { ErrorList } from "nonfatal";
            throw Object.assign(new ErrorList([7]).toError(), { auth: ["S3", "CRET"].join("") });`);
          expect(stderr).to.include("└─ 7").and.not.include("S3CRET");
        });

        it("leaves a thrown list its own errors after reportError", () => {
          const { stdout, stderr } = crashOf(`import { ErrorList } from "nonfatal";
            const thrown = new ErrorList([7, 8]).toError("Import" + " failed");
            for (const _ of [1, 2]) reportError(thrown);
            console.log(JSON.stringify([...thrown.errors]));`);
          expect([stdout, stderr.match(/Import failed/g).length]).to.eql(["[7,8]\n", 2]);
        });
      }

      // Deno prints no warning at a crash, and an old Bun must have the errors read before it.
      if (name !== "Deno" && name !== "Bun 1.3") {
        it("keeps the errors of a forgotten sentinel whose message is replaced in a timer", () => {
          const { stderr } = crashOf(`${FORGET} setTimeout(() => {
            try { forget(); } catch (thrown) { thrown.message = "Failed"; throw thrown; }
          });`);
          expect(stderr).to.include("row 7");
        });
      }

      it("keeps the errors in a crash when another exception passes the sentinel", () => {
        const { status, stderr } = crashOf(usingSentinel("throw new Error();"));
        expect([status, stderr.includes("└─ row 7")], stderr).to.eql([1, true]);
      });

      it("prints nothing of a note where the program handles uncaught exceptions", () => {
        const handlers = [
          `process.on("uncaughtException", () => {})`,
          "process.setUncaughtExceptionCaptureCallback(() => {})",
          ...(name === "Deno"
            ? [`addEventListener("error", (event) => event.preventDefault())`]
            : []),
        ];
        for (const handler of handlers) {
          const source = `${handler}; ${noted("new Error()", "setTimeout(() => { throw error; })")}`;
          expect(crashOf(source), handler).to.include({ status: 0, stderr: "" });
        }
      });

      const parent = (listener) => `import { Worker } from "node:worker_threads";
        new Worker(new URL("worker.js", import.meta.url)).on("error", ${listener});`;

      // Bun reads the errors to send them to the parent, and so has no warning.
      if (!name.startsWith("Bun")) {
        it("prints the errors of a worker whose parent ignores its crash", () => {
          project.write({ "worker.js": `${FORGET} forget();` });
          const { status, stderr } = crashOf(parent("() => {}"));
          expect([status, stderr.includes("row 7")], stderr).to.eql([0, true]);
        });
      }

      // Deno sends no stack.
      if (name !== "Deno") {
        it("gives a worker's parent the note of its crash", () => {
          project.write({
            "worker.js": noted("new Error()", "setTimeout(() => { throw error; })"),
          });
          expect(crashOf(parent("({ stack }) => console.log(stack)")).stdout).to.include(
            "└─ row 7",
          );
        });
      }

      it("reports a leak at exit", () => {
        const leak = `import { ErrorSentinel } from "nonfatal"; new ErrorSentinel(["lost"]);`;
        project.write({ "main.js": leak });
        expect(project.attempt(...command, "main.js").stderr).to.include("└─ lost");
      });
    });
  }

  suiteOn("in Chromium", CHROMIUM, () => {
    let browser;
    before(async () => {
      browser = await launchChromium();
    });
    after(() => browser.close());

    for (const [style, source] of stylesFor(true)) {
      it(`works with ${style}`, async () => {
        const page = await browser.newPage();
        await page.addScriptTag({ content: bundle(source) });
        expect(await page.evaluate("consumer.run()")).to.eql(EXPECTED);
      });
    }
  });

  describe("bundled, in a realm with no Symbol.dispose", () => {
    function runBare(source, expression) {
      const realm = createContext();
      // From Node 24 a new realm has the symbol, so a copy of `Symbol` without it stands in.
      const withoutDispose = `globalThis.Symbol = Object.assign(() => {}, {
        for: Symbol.for, iterator: Symbol.iterator, hasInstance: Symbol.hasInstance })`;
      if (runInContext("Symbol.dispose", realm)) runInContext(withoutDispose, realm);
      return runInContext(`${bundle(source)}; ${expression}`, realm);
    }

    for (const [style, source] of stylesFor(false)) {
      it(`works with ${style}`, async () => {
        expect(await runBare(source, "consumer.run()")).to.eql(EXPECTED);
      });
    }

    it("defines the symbol however little is imported", () => {
      const defined = runBare(`export { group } from "nonfatal"`, "Symbol.dispose");
      expect(defined).to.equal(Symbol.for("Symbol.dispose"));
    });
  });

  it("works under Jest", () => {
    const test = `test("runs", async () => expect(await run()).toEqual(${JSON.stringify(EXPECTED)}))`;
    for (const [style, source] of stylesFor(false)) {
      project.write({ [`jest/${style}.test.js`]: `${byTsc(source, "commonjs")}\n${test}` });
    }
    project.write({ "jest/values.test.js": VALUES_UNDER_JEST });
    project.write({ "jest/package.json": { jest: { transform: {} } } });
    const jest = [
      tool("jest/bin/jest.js"),
      "--config",
      "jest/package.json",
      "--json",
      "--ci=false",
    ];
    expect(JSON.parse(project.run("node", ...jest))).to.include({ numPassedTests: 8 });
  });

  for (const [version, compiler] of [
    ["5.2", tool("typescript-5/bin/tsc")],
    ["6.0", join(process.cwd(), "node_modules/typescript/bin/tsc")],
    ["7", tool("typescript-7/bin/tsc")],
  ]) {
    it(`compiles with TypeScript ${version}, as an ES module and as CommonJS`, () => {
      const source = `${withUsing}
        // @ts-expect-error
        new ErrorList<string>().push(1);
        import { attempt } from "nonfatal";
        // @ts-expect-error
        export const deploy = async () => !(await attempt(new ErrorList<Error>(), async () => {}));
        export async function orElse<T>(work: () => Promise<T>, other?: Awaited<T>): Promise<T | undefined> {
          let result = await attempt(new ErrorList<Error>(), work);
          result ??= other;
          return result;
        }
        export function loosely<T>(work: () => T): T | undefined | Promise<unknown> {
          return attempt(new ErrorList<Error>(), work);
        }
        // Their inferred types must be nameable in the declarations.
        export const finalized = () => new Outcome(1).finalize();
        export const result = () => new Outcome(1).intoResult();
        export const safelyT = <T,>(work: () => T) => attempt(new ErrorList<Error>(), work);
        export const safelyR = <R,>(work: () => R) => attempt(new ErrorList<Error>(), work);
        export const safelyX = <X,>(work: () => Promise<X>) => attempt(new ErrorList<Error>(), work);`;
      const compilerOptions = {
        ...{ target: "es2022", lib: ["es2022"], module: "node16", types: [] },
        ...{ strict: true, skipLibCheck: false, declaration: true, outDir: version },
      };
      const files = { "types.mts": source, "types.cts": source };
      for (const name of ["tree.check.ts", "wrappers.check.ts", "has-type.ts"]) {
        files[name] = readFileSync(`spec/types/${name}`, "utf8");
      }
      project.write({ ...files, "tsconfig.json": { compilerOptions, files: Object.keys(files) } });
      expect(project.run("node", compiler, "--version")).to.include(`Version ${version}.`);
      project.run("node", compiler);
      // A package that depends on this one reads the declarations.
      project.write({
        "dependent.json": {
          compilerOptions: { ...compilerOptions, outDir: "out" },
          files: ["dependent.mts"],
        },
        "dependent.mts": `
          import { attempt, ErrorList } from "nonfatal";
          import { safelyT } from "./${version}/types.mjs";
          export const again: typeof safelyT = (work) => attempt(new ErrorList<Error>(), work);`,
      });
      project.run("node", compiler, "--project", "dependent.json");
      for (const file of ["types.mjs", "types.cjs"]) {
        const print = `console.log(JSON.stringify(await run()))`;
        project.write({ "main.js": `import { run } from "./${version}/${file}"; ${print}` });
        expect(JSON.parse(project.run("node", "main.js"))).to.eql(EXPECTED);
      }
    });
  }
});
