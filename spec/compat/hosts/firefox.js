// Opens Firefox's own web console and reads its text, through the Marionette protocol.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

// It picks a free port, and looks up no name, so that it reaches nothing outside.
const PREFERENCES = { "marionette.port": 0, "network.dns.disabled": true };

/** Runs with the browser's privileges. It gives the console's text once `source` has caused a message. */
const SHOW = `
  const [source] = arguments;
  return (async () => {
    const { require } = ChromeUtils.importESModule("resource://devtools/shared/loader/Loader.sys.mjs");
    const { gDevTools } = require("devtools/client/framework/devtools");
    const toolbox = await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: "webconsole" });
    const { hud } = toolbox.getCurrentPanel();
    const message = () => hud.ui.outputNode.querySelector(".message.error");
    const until = async (done) => {
      while (!done()) await new Promise((resolve) => setTimeout(resolve, 20));
    };
    await hud.ui.clearOutput(true);
    await until(() => !message());
    await hud.commands.scriptCommand.execute(source);
    await until(message);
    // Frames are drawn a little after their message. If some never are, the command times out.
    const stacks = () => [...message().querySelectorAll(".objectBox-stackTrace")];
    await until(() => stacks().every((stack) => stack.querySelector(":scope > .frames")));
    return message().textContent;
  })();`;

export async function startFirefox(path, project) {
  const lines = Object.entries(PREFERENCES).map(([key, value]) => `user_pref("${key}", ${value});`);
  project.write({ "firefox/user.js": lines.join("\n") });
  const profile = join(project.path, "firefox");
  const flags = ["--headless", "--marionette", "--remote-allow-system-access", "--no-remote"];
  const env = { ...process.env, HOME: profile };
  const firefox = spawn(path, [...flags, "--profile", profile], { stdio: "ignore", env });
  const exited = once(firefox, "exit");

  const portFile = join(profile, "MarionetteActivePort");
  const port = () => existsSync(portFile) && Number(readFileSync(portFile, "utf8"));
  while (!port()) {
    if (firefox.exitCode !== null) throw new Error("Firefox did not start");
    await setTimeout(50);
  }
  const send = await marionette(port());
  await send("WebDriver:NewSession", {});
  await send("WebDriver:Navigate", { url: "data:text/html,<title>host</title>" });
  await send("Marionette:SetContext", { value: "chrome" });
  return {
    async show(script) {
      const source = `document.head.append(Object.assign(document.createElement("script"),
        { textContent: ${JSON.stringify(script)} }))`;
      return (await send("WebDriver:ExecuteScript", { script: SHOW, args: [source] })).value;
    },
    stop: () => send("Marionette:Quit", {}).then(() => exited),
  };
}

/** Gives a function that sends one command. Each packet is its length in bytes, a colon, and JSON. */
async function marionette(port) {
  const socket = connect(port, "127.0.0.1");
  const chunks = socket[Symbol.asyncIterator]();
  async function receive() {
    let packet = Buffer.alloc(0);
    const body = () => packet.subarray(packet.indexOf(":") + 1);
    while (!packet.includes(":") || body().length < parseInt(packet)) {
      packet = Buffer.concat([packet, (await chunks.next()).value]);
    }
    return JSON.parse(body());
  }
  await receive();
  return async (command, parameters) => {
    const text = JSON.stringify([0, 0, command, parameters]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(`${command}: ${error.message}`);
    return result;
  };
}
