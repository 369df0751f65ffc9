// A browser's console runs no accessor for `stack`, even a native one, and would show no frames.

import type { Host } from "./host.js";
import { isNode } from "./node.js";

const userAgent = () => (globalThis as { navigator?: { userAgent?: string } }).navigator?.userAgent;

export const browser: Host = {
  // A test runner's stand-in for a browser runs on Node.
  isPresent: () => !isNode() && /^Mozilla/.test(`${userAgent()}`),
  skipsStackGetter: true,
};
