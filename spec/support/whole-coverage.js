// Mocha kills a worker that takes over a second to exit, as one that is writing its coverage may.
// With a listener, the signal waits until that is done.
if (process.env.MOCHA_WORKER_ID) process.on("SIGTERM", () => process.exit(1));
