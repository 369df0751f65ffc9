import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { tool } from "./project.js";

export const BUN = tool("@oven/bun-linux-x64/bin/bun");
export const DENO = tool("@deno/linux-x64-glibc/deno");

const onPath = (...names) =>
  process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);

export const CHROMIUM = process.env.CHROMIUM ?? onPath("chromium");
export const FIREFOX = process.env.FIREFOX ?? onPath("firefox-esr", "firefox");

const CHROMIUM_FLAGS = `--disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync`.split(/\s+/);

export const launchChromium = () =>
  chromium.launch({ executablePath: CHROMIUM, args: CHROMIUM_FLAGS });

/** A suite that is listed as skipped when its runtime is not there. */
export const suiteOn = (name, path, body) =>
  path && existsSync(path) ? describe(name, body) : describe.skip(`${name} (skipped)`, body);
