import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { compiled } from "../support/child.js";
import { folderWith } from "../support/files.js";
import { grouped, listOf, range } from "../support/helpers.js";
import { sentToSentry } from "../support/loggers.js";
import { edited, recipe, runSource } from "../support/recipes.js";

describe("the bulk endpoint @slow", () => {
  /** Runs `requests` against the server on a real socket, and gives its log. */
  function logOf(requests, source = recipe("A bulk endpoint")) {
    const client = `
      const address = await app.listen({ host: "127.0.0.1", port: 0 });
      const email = "a@example.com";
      const body = JSON.stringify([{ password: "secret" }, { email }, { email }, { email }]);
      const headers = { "content-type": "application/json" };
      async function post(team, signal) {
        const url = address + "/teams/" + team + "/users";
        const response = await fetch(url, { method: "POST", headers, body, signal });
        app.log.warn({ status: response.status, body: await response.json() });
      }
      const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
      ${requests}
      await app.close();
      for (let round = 0; round < 4; round++) gc(), await pause();`;
    const { status, stdout, stderr } = runSource(edited(source, /^const body = [^]*/m, client));
    expect([status, stderr]).to.eql([0, ""]);
    return stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  }

  const rejected = [
    { label: "0", errors: [{ message: "no email", user: { password: "[Redacted]" } }] },
  ];

  it("answers 404 after a push, and logs the real exception with the errors", () => {
    const [logged, response, ...others] = logOf(`await post("nobody");`);
    expect([logged.err.message, logged.rejected]).to.eql(["No such team", rejected]);
    expect([response.status, response.body, others]).to.eql([404, { message: "No such team" }, []]);
  });

  it("answers 207 after a third try, with the errors of that try alone", () => {
    const log = logOf(`
      let tries = 0;
      teams.set("flaky", { add: async () => { if (++tries < 3) throw new Error("busy"); return tries; } });
      await post("flaky");`);
    const { status, body } = log.at(-1);
    expect([log.length, status, body.added]).to.eql([2, 207, 3]);
    expect(body.rejected.map(({ label }) => label)).to.eql(["0", "all"]);
  });

  it("logs a client's abort, and nothing more", () => {
    const [logged, ...others] = logOf(`
      const client = new AbortController();
      teams.set("down", { add: async () => { client.abort(); throw new Error("busy"); } });
      const failed = new Promise((resolve) => app.server.on("request", (_, response) => response.on("close", resolve)));
      await post("down", client.signal).catch(() => {});
      await failed;`);
    expect([logged.err.name, logged.rejected, others]).to.eql(["AbortError", rejected, []]);
  });

  it("needs toJSON, or the secret is logged and the response schema refuses the list", () => {
    const source = edited(
      recipe("A bulk endpoint"),
      "new ErrorList(all).toJSON()",
      "new ErrorList(all)",
    );
    const log = logOf(`await post("sales");`, source);
    expect(log[0].rejected[0].errors[0].user.password).to.equal("secret");
    expect(log.at(-1).status).to.equal(500);
  });
});

describe("the parser recipe @slow", () => {
  it("takes CRLF, blank lines and an equals sign in a value", () => {
    const source = `const source = "port = a=b\\r\\n\\r\\nhost = c\\r\\n";`;
    const program = edited(
      recipe("A parser whose warnings do not fail the run"),
      /^const source = .*/m,
      source,
    );
    expect(runSource(program)).to.eql({ status: 0, stdout: "port a=b\n", stderr: "" });
  });
});

describe("the 422 recipe @slow", () => {
  it("points at a bad item under any key, and at a body of the wrong shape", () => {
    const bodies = [
      '{"items":{"\\ud800":1}}',
      '{"items":{"__proto__":{"quantity":99}}}',
      '{"items":[]}',
      "null",
    ];
    const client = `for (const body of ${JSON.stringify(bodies)}) {
      const response = respond(JSON.parse(body));
      console.log(response.status, (await response.json()).errors[0].pointer);
    }`;
    const { stdout } = runSource(
      edited(recipe("A 422 response"), /^const response = [^]*/m, client),
    );
    expect(stdout.trim().split("\n")).to.eql([
      "422 #/items/%EF%BF%BD",
      "422 #/items/__proto__/quantity",
      "422 #/items",
      "422 #",
    ]);
  });
});

describe("the nested aggregates @slow", () => {
  it("give Sentry's client every stack, under its label", async () => {
    const source = edited(
      recipe("Every stack in Sentry"),
      /^const errors = [^]*/m,
      "export { toAggregate };",
    );
    using folder = folderWith({ "main.ts": source }, resolve("tmp"));
    const { toAggregate } = await import(pathToFileURL(compiled(join(folder.path, "main.ts"))));
    const readPrice = (n) => new TypeError(`price ${n}`);
    const errors = listOf(...range(4).map((n) => grouped(`file ${n}`, readPrice(n))));

    const sent = await sentToSentry(toAggregate("import", errors), { limit: 100 });
    const parentOf = ({ mechanism }) =>
      sent.find((one) => one.mechanism.exception_id === mechanism.parent_id);
    const found = sent
      .filter(({ type }) => type === "TypeError")
      .map((one) => [parentOf(one).value, one.value, one.stacktrace.frames.at(-1).function]);
    expect(found).to.have.deep.members(
      range(4).map((n) => [`file ${n}`, `price ${n}`, "readPrice"]),
    );
    expect(await sentToSentry(toAggregate("import", errors))).to.have.length(1 + 5);
  });
});

describe("your own strategy", () => {
  it("sees the errors of inline, finished and nested children", () => {
    const more = `errors.subwriter(group("a")).sublist(group("b")).push("nested");
      { using child = errors.subwriter(group("c")); child.push("finished"); }
      console.log(last);`;
    const { stdout } = runSource(edited(recipe("Your own strategy"), "console.log(last);", more));
    expect(stdout).to.equal("[ 'a: b: nested', 'c: finished' ]\n");
  });
});

describe("the manual's line for pino", () => {
  it("logs each leaf with its stack and its place", () => {
    const [line] = /(?<=`)for \(const .*log\.error.*(?=`)/.exec(
      readFileSync("docs/exceptions.md", "utf8"),
    );
    const { stdout } = runSource(`
      import { ErrorList, group, labels, leaves } from "nonfatal";
      import pino from "pino";
      const [log, errors] = [pino(), new ErrorList()];
      (function readPrice() { errors.subwriter(group("a.csv")).push(new TypeError("no price")); })();
      ${line}`);
    const { at, err } = JSON.parse(stdout);
    expect([at, err.stack.includes("at readPrice")]).to.eql([["a.csv"], true]);
  });
});
