// Each program is the body of `userJob`, beside a control that does without the library. A function
// whose name starts with "user" must show wherever the control shows it.
//
// Some hosts print lines of source, so no text that is looked for is written in one piece.

export const NOTE = "row 7";
export const SECRETS = ["Bearer S3CRET", "card 4242"];

const PRELUDE = `
  const [token, body] = ["Bearer " + "S3CRET", "card " + 4242];
  function userLoadConfig() { throw new Error("lost"); }
  function userParse() { const error = new TypeError("disk full"); return error; }
  function userWrap() { const error = new Error("failed", { cause: userParse() }); return error; }
  function userRequest() {
    const config = { headers: { Authorization: token }, data: body };
    const error = new AxiosError("Request failed", "ERR_BAD_REQUEST", config, {}, { status: 401, config });
    return error;
  }
  function later() { const error = new Error("bad header"); return error; }
  function userScope() {
    scoped(new ErrorSentinel(["row " + 7, { kind: "Refused", request: { token } }]), () => { userLoadConfig(); });
  }`;

const wrapping = (call) =>
  `try { ${call}; } catch (cause) { throw new Error("wrapped", { cause }); }`;

const thrownList = (errors) => ({
  body: `const list = new ErrorList();
    for (const error of [${errors}]) list.subwriter(group("step")).push(error);
    list.throwIfAny();`,
  control: `throw new AggregateError([${errors}], "failed");`,
});

export const NOTED = { body: "userScope();", control: "userLoadConfig();" };
export const NOTED_CAUSE = { body: wrapping("userScope()"), control: wrapping("userLoadConfig()") };

export const NOTED_PROGRAMS = { "a noted exception": NOTED, "a noted cause": NOTED_CAUSE };

export const PROGRAMS = {
  ...NOTED_PROGRAMS,
  "a list of one error": thrownList("userParse()"),
  "a list of one request's error": thrownList("userRequest()"),
  "a list that starts with a request's error": thrownList("userRequest(), later()"),
  "a list that starts with a wrapped error": thrownList("userWrap(), later()"),
};

/** The ways in which an exception reaches a host. `log` is the host's own. */
export const ENDINGS = {
  logged: "try { userJob(); } catch (error) { log(error); }",
  uncaught: "userJob();",
  "uncaught in a timer": "setTimeout(userJob);",
  rejected: "Promise.resolve().then(userJob);",
};

export const moduleOf = (body, setUp, ending) => `
  import { ErrorList, ErrorSentinel, group, scoped } from "nonfatal";
  import { AxiosError } from "./axios.js";
  ${setUp}
  ${PRELUDE}
  function userJob() { ${body} }
  ${ending}`;

/** The user's functions that `text` shows as frames. In the source, no space follows their names. */
export const userFramesIn = (text) => [...new Set(text.match(/\buser[A-Z]\w*(?= )/g))];
