import { browser } from "./browser.js";
import { bun } from "./bun.js";
import { deno } from "./deno.js";
import type { Host } from "./host.js";
import { node } from "./node.js";
import { oldBun } from "./old-bun.js";

/** The first that is present counts, since some pass for others. */
const HOSTS = [oldBun, bun, deno, browser, node];

/** What the present runtime does differently. */
export const host = (): Partial<Host> => HOSTS.find((one) => one.isPresent()) ?? {};
