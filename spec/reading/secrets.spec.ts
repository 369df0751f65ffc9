import { EventEmitter } from "node:events";
import { Socket } from "node:net";
import { expect } from "chai";
import { format, serialize } from "nonfatal";
import { json, leafErrors, listOf, printed, raise, travel } from "../support/helpers.js";

const outputsOf = (entry) => {
  const list = listOf(entry);
  return [
    format(list),
    JSON.stringify(list),
    serialize(list, { stack: false }),
    list.toError().message,
  ];
};

class LoginError extends Error {
  password = "S3CRET";
  found = listOf("inner");
  issues = ["issue"];
  error = { password: "S3CRET" };
  toJSON() {
    return { status: 401, stack: this.stack, message: "other", note: undefined };
  }
}

describe("what an author hid", () => {
  it("stays hidden in an error with toJSON, whose message, cause and inner errors are kept", () => {
    const error = new LoginError("refused", { cause: "locked" });
    expect(outputsOf(error).join()).not.to.match(/S3CRET|secrets\.spec/);
    const data = { name: "Error", message: "refused", cause: "locked", issues: ["issue"] };
    expect(listOf(error).toJSON()).to.eql([{ ...data, found: ["inner"], status: 401 }]);
    expect(travel(error)).to.deep.include({ ...data, status: 401 });
    expect([format([travel(error)]), leafErrors([travel(error)])]).to.eql([
      format([error]),
      ["inner"],
    ]);
  });

  for (const [name, toJSON] of Object.entries({ throws: raise, "gives text": () => "text" })) {
    it(`stays hidden if an error's toJSON ${name}`, () => {
      const error = Object.assign(new Error("a"), { password: "S3CRET", status: 500, toJSON });
      expect(json(listOf(error))).to.eql([{ name: "Error", message: "a", status: 500 }]);
    });
  }

  it("keeps both errors of a SuppressedError that has a toJSON", () => {
    const fields = { name: "SuppressedError", error: 1, suppressed: 2, toJSON: () => ({}) };
    expect(leafErrors([travel(Object.assign(new Error(), fields))])).to.eql([2, 1]);
  });

  const masked = { value: "S3CRET", toJSON: () => "***" };
  for (const [name, entry] of Object.entries({
    "as an entry": masked,
    "in a field": { kind: "Login", token: masked },
    "in an array": { tokens: [masked] },
    "as a cause": new Error("a", { cause: masked }),
    "in a map": new Map([["token", masked]]),
  })) {
    it(`is replaced by what toJSON gives, ${name}`, () => {
      for (const output of outputsOf(entry)) {
        expect(output).to.include("***").and.not.include("S3CRET");
      }
    });
  }

  const timer = setTimeout(() => {}, 0, "S3CRET");
  for (const [value, text] of [
    [new Socket(), "[Socket]"],
    [Object.assign(new EventEmitter(), { token: "S3CRET" }), "[EventEmitter]"],
    [AbortSignal.abort(), "[AbortSignal]"],
    [timer, "[Timeout]"],
    [Buffer.alloc(1e6), "[Buffer]"],
    [new ArrayBuffer(1e6), "[ArrayBuffer]"],
  ]) {
    it(`is behind the placeholder ${text} in every output`, () => {
      expect(json(listOf({ value }))).to.eql([{ value: text }]);
      expect(travel({ value })).to.eql({ value: text });
      expect(printed({ value })).to.equal(`value: ${text}`);
    });
  }

  it("leaves plain JSON as JSON.stringify has it for other values without fields", () => {
    const entries = [
      Promise.resolve(),
      /a/,
      new (class Empty {})(),
      Object("a"),
      Object(1),
      () => 1,
    ];
    expect(JSON.stringify(listOf(...entries))).to.equal(JSON.stringify(entries));
  });

  it("does not include the status of a response", () => {
    expect(json(listOf(new Response("", { status: 404 })))).to.eql([
      { kind: "Response", status: 404 },
    ]);
  });
});
