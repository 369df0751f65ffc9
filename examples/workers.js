// Each worker thread sends its tree back as text: node examples/workers.js
import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { attempt, deserialize, ErrorList, format, group, Outcome, serialize } from "nonfatal";

function parseAll(texts, errors) {
  const parse = (text) =>
    attempt(
      errors.subwriter(group(text)),
      () => new URL(text).hostname,
      (thrown) => thrown,
    );
  return texts.map(parse).filter((host) => host !== undefined);
}

async function runWorker(texts, errors) {
  const [text] = await once(new Worker(new URL(import.meta.url), { workerData: texts }), "message");
  return deserialize(text).propagate(errors);
}

if (isMainThread) {
  const batches = [
    ["https://example.com/a", "example.com/b"],
    ["https://example.org", "https://"],
  ];
  const errors = new ErrorList();
  const hosts = await Promise.all(
    batches.map((texts, index) => runWorker(texts, errors.subwriter(group(`worker ${index + 1}`)))),
  );
  console.log(hosts.flat().join(", "));
  // The errors arrive as TypeErrors with their `code`, which postMessage alone would drop.
  const describe = (entry) => (entry instanceof TypeError ? entry.code : undefined);
  console.log(format(errors, { describe }));
} else {
  parentPort.postMessage(serialize(Outcome.build((errors) => parseAll(workerData, errors))));
}
