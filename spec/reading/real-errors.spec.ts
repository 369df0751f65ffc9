import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { Ajv } from "ajv";
import axios from "axios";
import { expect } from "chai";
import { ErrorList, format, serialize, validate } from "nonfatal";
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import { json, listOf, printed, range, rejectionOf, thrownBy, travel } from "../support/helpers.js";

/** What is printed, once it is known to be the same after the wire. */
function linesOf(error) {
  expect(printed(travel(error))).to.equal(printed(error));
  return printed(error).split("\n");
}

describe("errors from a local server", () => {
  let server;
  let url;
  before(async () => {
    server = createServer((request, response) => {
      if (request.url === "/reset") request.socket.destroy();
      else if (request.url !== "/slow") response.writeHead(503).end("busy");
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    url = `http://127.0.0.1:${server.address().port}`;
  });
  after(() => server.close().closeAllConnections());

  const get = (path, headers?) => rejectionOf(axios.get(url + path, { headers, proxy: false }));

  it("reveal no more through axios than an array would, at about its size", async () => {
    void get("/slow", { Authorization: "S3CRET" });
    await once(server, "request");
    const errors = await Promise.all(range(20).map(() => get("/busy")));
    const list = new ErrorList(errors);
    for (const text of [JSON.stringify(list), serialize(list), format(list)]) {
      expect(text).not.to.include("S3CRET");
      expect(text.length).to.be.below(2 * JSON.stringify(errors).length);
    }
    expect(json(list)[0]).to.include({ name: "AxiosError", status: 503 });
    expect(linesOf(errors[0])).to.eql([
      'AxiosError: Request failed with status code 503 (code: "ERR_BAD_RESPONSE")',
    ]);
  });

  it("keep the cause that axios and fetch give", async () => {
    expect(linesOf(await get("/reset")).at(-1)).to.match(/^caused by: .*ECONNRESET/);
    expect(linesOf(await rejectionOf(fetch(url + "/reset")))).to.have.length(2);
  });

  it("show the status of a response that is thrown", async () => {
    expect(linesOf(await fetch(url))[0]).to.include("Response (status: 503");
  });
});

describe("errors from validators", () => {
  it("show yup's inner errors, once", () => {
    const schema = yup.object({ a: yup.string().required(), b: yup.number().required() });
    expect(linesOf(thrownBy(() => schema.validateSync({}, { abortEarly: false })))).to.eql([
      "ValidationError: 2 errors occurred",
      "├─ a is a required field",
      "└─ b is a required field",
    ]);
    expect(linesOf(thrownBy(() => schema.validateSync({ a: "x" })))).to.have.length(1);
  });

  it("show where ajv's are", async () => {
    const schema = { $async: true, type: "array", items: { type: "string" } };
    const lines = linesOf(await rejectionOf(new Ajv({ allErrors: true }).compile(schema)([1, 2])));
    expect(lines).to.have.length(3);
    expect(lines[2]).to.match(/^└─ must be string \(instancePath: "\/1"/);
  });

  it("show zod's issues in place of the JSON in its message", () => {
    const schema = z.object({ a: z.string("no a"), b: z.array(z.number("no number")) });
    expect(linesOf(thrownBy(() => schema.parse({ b: ["x"] })))).to.eql([
      "ZodError",
      "├─ a: no a",
      "└─ b.0: no number",
    ]);
  });

  it("show valibot's paths", () => {
    const schema = v.object({ a: v.object({ b: v.string("no b") }) });
    expect(linesOf(thrownBy(() => v.parse(schema, { a: { b: 1 } }))).at(-1)).to.equal(
      "└─ a.b: no b",
    );
  });

  for (const [name, schema] of Object.entries({
    zod: z.object({ id: z.union([z.number("no number"), z.boolean("no flag")], "neither") }),
    valibot: v.object({ id: v.union([v.number("no number"), v.boolean("no flag")], "neither") }),
  })) {
    it(`show the reasons in a union of ${name}'s, and never send the input`, () => {
      const issues = listOf();
      validate(schema, { id: "S3CRET" }, issues);
      expect(printed(issues.at(0))).to.equal("id: neither\n├─ no number\n└─ no flag");
      expect(issues.at(0).source).to.have.any.keys("code", "kind");
      expect(issues.toArray()).to.eql([{ message: "neither", path: ["id"] }]);
      expect(serialize(issues) + JSON.stringify(issues)).not.to.include("S3CRET");
    });
  }
});

describe("errors from Node", () => {
  it("show a code only if the message lacks it", () => {
    expect(linesOf(thrownBy(() => readFileSync("missing")))).to.eql([
      "Error: ENOENT: no such file or directory, open 'missing'",
    ]);
    expect(linesOf(thrownBy(() => new URL("x")))).to.eql([
      'TypeError: Invalid URL (code: "ERR_INVALID_URL")',
    ]);
  });

  it("show the status of a command, and do not write its output byte by byte", () => {
    const source = "console.log('x'.repeat(1e4)); process.exit(40 + 2)";
    const error = thrownBy(() => execFileSync(process.execPath, ["-e", source]));
    expect(linesOf(error)[0]).to.match(/\(status: 42\)$/);
    expect(JSON.stringify(listOf(error)).length).to.be.below(1000);
  });

  it("show an abort's reason", () => {
    expect(linesOf(AbortSignal.abort().reason)).to.eql(["AbortError: This operation was aborted"]);
  });
});
