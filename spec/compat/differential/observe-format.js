import { inspect } from "node:util";
import { generateArgument } from "./arguments.js";
import { ErrorList, format } from "./library.js";
import { chance, pick } from "./random.js";
import { textOf } from "./snapshot.js";

const OPTIONS = {
  noun: ["warning", ["entry", "entries"]],
  leaf: [(error, path) => `${typeof error} under ${path.length}`],
  describe: [(entry) => entry.label],
  flat: [true],
  fields: [true],
  stack: [true],
  color: [true],
  maxErrors: [0, 2, 5, 300],
  maxDepth: [1, 3, 130],
};

export function observe() {
  const { value } = generateArgument();
  const chosen = Object.entries(OPTIONS).filter(() => chance(0.3));
  const options = Object.fromEntries(chosen.map(([name, values]) => [name, pick(values)]));
  const isList = value instanceof ErrorList;
  return {
    usual: format(value),
    withOptions: format(value, options),
    logged: isList && textOf(() => inspect(value)),
    message: isList && textOf(() => value.toError().message),
  };
}
