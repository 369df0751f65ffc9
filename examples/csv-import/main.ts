// Keeps the good rows of CSV files and reports the rest: npx tsx examples/csv-import/main.ts FILE…
import { attempt, ErrorList, format, group, partition } from "nonfatal";
import { isWarning, type Problem } from "./problem.js";
import { type Order, readOrders } from "./read-orders.js";
import { readText } from "./read-text.js";

const paths = process.argv.slice(2);
const errors = new ErrorList<Problem>();
const orders: Order[][] = [];

if (paths.length === 0) errors.push("give the path of at least one CSV file");
for (const path of paths) {
  using file = errors.subwriter(group(path));
  const text = await attempt(file, () => readText(path, file));
  if (text !== undefined) orders.push(readOrders(text, file));
}

for (const order of orders.flat()) console.log(JSON.stringify(order));
const [warnings, failures] = partition(errors, isWarning);
if (warnings.any()) console.error(format(warnings, { noun: "warning" }));
if (failures.any()) {
  console.error(format(failures, { maxErrors: Infinity }));
  process.exitCode = 1;
}
