// What V8 sends a debugger to show: Node's and Chromium's consoles print these descriptions.
import { spawn } from "node:child_process";
import { once } from "node:events";
import CDP from "chrome-remote-interface";

/** An error's description, and those that a reader gets by opening its causes and inner errors. */
async function expanded(session, { objectId, description, preview }) {
  const texts = [description, JSON.stringify(preview)];
  const { result } = await session.send("Runtime.getProperties", { objectId, ownProperties: true });
  for (const { name, value } of result) {
    if (/^(cause|errors|\d+)$/.test(name) && /^(error|array)$/.test(value?.subtype)) {
      texts.push(await expanded(session, value));
    }
  }
  return texts.join("\n");
}

/** The error on which the debugger stops: one that is uncaught, or `error` at a `debugger` statement. */
export async function showInNodeDebugger(node, project) {
  const child = spawn(node, ["--inspect-wait=127.0.0.1:0", "main.js"], { cwd: project.path });
  const exited = once(child, "exit");
  const [greeting] = await once(child.stderr, "data");
  const session = await CDP({ target: /ws:\S+/.exec(greeting)[0], local: true });
  try {
    const stopped = new Promise((resolve) => session.on("Debugger.paused", resolve));
    await session.send("Debugger.enable");
    await session.send("Debugger.setPauseOnExceptions", { state: "uncaught" });
    await session.send("Runtime.runIfWaitingForDebugger");
    const { data, callFrames } = await stopped;
    const variable = { callFrameId: callFrames[0].callFrameId, expression: "error" };
    const error = data ?? (await session.send("Debugger.evaluateOnCallFrame", variable)).result;
    return await expanded(session, error);
  } finally {
    await session.close();
    await exited;
  }
}

/** The first error that `script` logs or leaves uncaught. */
export async function showInChromium(browser, script) {
  const page = await browser.newPage();
  try {
    const session = await page.context().newCDPSession(page);
    const reported = new Promise((resolve) => {
      session.on("Runtime.consoleAPICalled", ({ args }) => resolve(args[0]));
      session.on("Runtime.exceptionThrown", (event) => resolve(event.exceptionDetails.exception));
    });
    await session.send("Runtime.enable");
    await page.addScriptTag({ content: script });
    return await expanded(session, await reported);
  } finally {
    await page.close();
  }
}
