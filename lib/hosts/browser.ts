// A browser's console runs no accessor for `stack`, even a native one, and would show no frames.

import type { Host } from "./host.js";
import { currentProcess, isNode } from "./process.js";

const userAgent = () => (globalThis as { navigator?: { userAgent?: string } }).navigator?.userAgent;

export const browser: Host = {
  // A test runner's stand-in for a browser runs on Node. Electron's pages and their workers may have
  // Node's `process`, but have Chromium's console.
  isPresent: () =>
    isNode()
      ? /^(renderer|worker)$/.test(`${currentProcess()!.type}`)
      : /^Mozilla/.test(`${userAgent()}`),
  skipsStackGetter: true,
};
