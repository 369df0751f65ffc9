// Spoils a document that `serialize` wrote. Some of the results are still good.

import { nearThreshold } from "./layouts.js";
import { between, chance, oneOf, pick, times } from "./random.js";

const TAGS = "list outcome error undefined number bigint date map set ref placeholder".split(" ");
const NODE_KEYS = [
  ...["$", "errors", "value", "values", "entries", "index", "text", "classes", "name", "message"],
  ...["stack", "cause", "issues", "error", "suppressed", "fields", "limit", "dropped", "total"],
  ...["lost", "uncapped", "counts", "extra"],
];
const RISKY_KEYS = [
  "__proto__",
  "__proto__",
  "constructor",
  "prototype",
  "$$",
  "$$$",
  "toJSON",
  "0",
];
const CLASS_NAMES = [
  ...["Error", "TypeError", "AggregateError", "HttpError", "NotFound", "Q", "QuotaError"],
  ...["Object", "Function", "__proto__", "constructor", "ErrorList", "WireError", 7],
];
const INDEXES = [0, 0, 0, 1, 1, 2, 99, -1, 0.5, "0", "length", "__proto__", null];

const isObject = (node) => typeof node === "object" && node !== null;

/** Assigning would take `__proto__` for the prototype. */
const put = (node, key, value) =>
  Object.defineProperty(node, key, { value, enumerable: true, writable: true, configurable: true });

const scalar = () => pick([null, true, false, 0, 1, 3, -1, 1.5, 1e21, "", "text", "-0", "NaN"]);
const ref = () => ({ $: "ref", index: pick(INDEXES) });
const some = (make) => times(between(0, 2), make);
const count = () => pick([0, 1, 2, 5, 5, -1, "1"]);

/** Good or bad, and with nothing bad in it more often than not. */
const newNode = () =>
  oneOf(
    scalar,
    scalar,
    ref,
    () => some(newNode),
    () => put({}, pick(RISKY_KEYS), pick([{ polluted: 1 }, { prototype: { polluted: 1 } }, null])),
    () => put({}, pick(RISKY_KEYS), newNode()),
    () => ({ $: pick([...TAGS, "unknown", "__proto__", "constructor", "", 1, null, ["list"]]) }),
    () => ({ $: "number", value: pick(["NaN", "-Infinity", "-0", "1", "NaN\n", 1]) }),
    () => ({
      $: "bigint",
      value: pick(["-7", "007", "1.5", "", "9".repeat(between(9999, 10001))]),
    }),
    () => ({ $: "date", value: pick([null, "2026-01-02T03:04:05.006Z", "2026-01-02", 0]) }),
    () => ({ $: "map", entries: some(() => times(pick([2, 2, 2, 1, 3]), newNode)) }),
    () => ({ $: "set", values: some(newNode) }),
    () => ({ $: "outcome", value: newNode(), errors: some(newNode) }),
    cappedNode,
    errorNode,
  );

function cappedNode() {
  const node = { $: "list", errors: some(newNode), limit: count(), dropped: count() };
  for (const key of ["lost", "total"]) if (chance(0.3)) node[key] = count();
  if (chance(0.3)) node.uncapped = pick([true, true, 1]);
  if (chance(0.4)) node.counts = some(() => [newNode(), count()]);
  return node;
}

const errorNode = () => ({
  $: "error",
  classes: some(() => pick(CLASS_NAMES)),
  name: pick(CLASS_NAMES),
  message: scalar(),
  fields: put({}, pick([...RISKY_KEYS, "$", "name", "message", "stack", "cause"]), newNode()),
});

/** Stands for a node that may be too deep for `JSON.stringify`. */
const DEEP = "(deep)";

function deepText() {
  const [open, close] = pick([
    ["[", "]"],
    ['{"node":', "}"],
    ['{"$":"list","errors":[', "]}"],
    ['{"$":"map","entries":[[1,', "]]}"],
    ['{"$":"error","classes":[],"name":"Error","message":"","cause":', "}"],
  ]);
  const depth = chance(0.1) ? between(1496, 1506) : nearThreshold();
  return open.repeat(depth) + JSON.stringify(newNode()) + close.repeat(depth);
}

/** The arrays and objects in a document, outermost first. */
function nodesIn(document) {
  const nodes = [document];
  for (const node of nodes) nodes.push(...Object.values(node).filter(isObject));
  return nodes;
}

function spoilNode(document) {
  const nodes = nodesIn(document);
  // The outermost two are spared more often, since a fault there hides all others.
  const node = pick(chance(0.9) && nodes.length > 2 ? nodes.slice(2) : nodes);
  const key = pick(Object.keys(node)) ?? 0;
  const share = (shared) => {
    if (!Array.isArray(document.shared)) document.shared = [];
    return { $: "ref", index: document.shared.push(shared) - 1 };
  };
  const insert = (value) =>
    Array.isArray(node)
      ? node.splice(between(0, node.length), 0, value)
      : put(node, pick(chance(0.5) ? NODE_KEYS : RISKY_KEYS), value);
  const shareAgain = () => {
    const reference = share(node[key] === document.shared ? null : node[key]);
    put(node, key, reference);
    pick(nodes.filter(Array.isArray))?.push(reference);
  };
  oneOf(
    () => put(node, key, newNode()),
    () => delete node[key],
    () => insert(newNode()),
    () => insert(newNode()),
    () => insert(newNode()),
    () => insert(chance(0.5) ? DEEP : share(ref())),
    () => share(newNode()),
    () => node !== document.shared && shareAgain(),
    () => Array.isArray(node) || Object.keys(node).reverse().forEach(moveToEnd, node),
  );
}

function moveToEnd(key) {
  const value = this[key];
  delete this[key];
  put(this, key, value);
}

function spoilText(text) {
  const at = between(0, text.length);
  return oneOf(
    () => text.slice(0, at),
    () => text.slice(0, at) + pick([...'"\\[{]},']) + text.slice(at),
    () => pick(["\uFEFF", "\uFEFF\uFEFF", " \n", "[".repeat(2000)]) + text,
    () => text.replaceAll('"$"', pick(['"\\u0024"', '"$$":"set","$$"'])),
    () => text.replaceAll("__proto__", "\\u005f_proto__"),
    () => text.replace('"version":1', `"version":${pick(["2", '"1"', "1.0"])}`),
    () => text.replace(/}$/, `,"extra":${pick(['"', ""])}${"[".repeat(1600)}${pick(['"', ""])}}`),
    () => text.replaceAll('"index":0', '"index":-0'),
    () => pick(["", "null", "[]", "{}", '"text"']),
  );
}

export function spoil(text) {
  const document = JSON.parse(text);
  times(pick([1, 1, 2, 3, 6]), () => spoilNode(document));
  const spoiled = JSON.stringify(document).replaceAll(`"${DEEP}"`, deepText);
  return chance(0.12) ? spoilText(spoiled) : spoiled;
}
