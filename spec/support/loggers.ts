import { createStackParser, createTransport, linkedErrorsIntegration } from "@sentry/core";
import { nodeStackLineParser, ServerRuntimeClient } from "@sentry/core/server";
import pino from "pino";

export function loggedByPino(error) {
  let line;
  pino({}, { write: (text) => (line = JSON.parse(text)) }).error(error);
  return line.err;
}

/** The exceptions in the event that Sentry's client sends for `error`. Nothing leaves the process. */
export async function sentToSentry(error, linkedErrors?) {
  let sent;
  const client = new ServerRuntimeClient({
    dsn: "http://key@127.0.0.1/1",
    stackParser: createStackParser(nodeStackLineParser()),
    integrations: [linkedErrorsIntegration(linkedErrors)],
    transport: (options) => createTransport(options, async ({ body }) => ((sent = body), {})),
  });
  client.init();
  client.captureException(error, { originalException: error });
  await client.close();
  return JSON.parse(sent.split("\n").at(-1)).exception.values;
}
