// Fails a run in which the library warns of a leak. A test that expects one runs a program of its
// own, or takes it with `onLeak` or `watchLeaks`.

const warnings = [];
const { warn } = console;
console.warn = (...values) =>
  String(values[0]).startsWith("nonfatal: ") ? warnings.push(values[0]) : warn(...values);

export const mochaHooks = {
  afterAll() {
    // Mocha ends its workers before the library's check at exit can speak, so that is run here.
    for (const task of process[Symbol.for("nonfatal.exit.1")] ?? []) task();
    if (warnings.length) {
      throw new Error(["Unexpected warnings:", ...warnings.splice(0)].join("\n"));
    }
  },
};
