import { expect } from "chai";
import { DontCare, ErrorList, ErrorOccurred, scoped } from "nonfatal";
import { readCases } from "../support/cases.js";
import { json, withUsing } from "../support/helpers.js";

const THROWN = new Error("thrown by a step");

const roots = {
  ErrorList: () => new ErrorList(),
  ErrorOccurred: () => new ErrorOccurred(),
  DontCare: () => DontCare,
};

const styles = {
  using: { subwriter: withUsing, sublist: withUsing },
  scoped: { subwriter: scoped, sublist: scoped },
  inline: { subwriter: (child, body) => body(child), sublist: withUsing },
};

function survives(work) {
  try {
    work();
    return true;
  } catch (thrown) {
    if (thrown !== THROWN) throw thrown;
    return false;
  }
}

function runCase({ root: rootName, steps }, style) {
  const mapped = [];
  const lengths = {};
  const run = (steps, writer) => {
    for (const step of steps) {
      if ("push" in step) writer.push(step.push);
      else if (step.throw) throw THROWN;
      else if (step.try) survives(() => run(step.try, writer));
      else {
        const kind = step.sublist ? "sublist" : "subwriter";
        const name = step[kind];
        const map = (errors) => (mapped.push(name), { [name]: errors });
        style[kind](writer[kind](map), (child) => {
          run(step.steps, child);
          if (step.sublist) lengths[name] = child.length;
        });
      }
    }
  };
  const root = roots[rootName]();
  const threw = !survives(() => run(steps, root));
  return {
    ...(root instanceof ErrorList && { tree: json(root) }),
    ...(root instanceof ErrorOccurred && { occurred: root.asBool() }),
    ...{ threw, mapped, lengths },
  };
}

for (const [name, style] of Object.entries(styles)) {
  describe(`error-graph's results, with ${name}`, () => {
    // An inline child is mapped later, so the order of the mappers differs.
    const comparable = (result) =>
      name === "inline" ? { ...result, mapped: result.mapped.toSorted() } : result;

    for (const [index, example] of readCases("trees").entries()) {
      it(`line ${index + 1}`, () => {
        expect(comparable(runCase(example, style))).to.eql(comparable(example.expect));
      });
    }
  });
}
