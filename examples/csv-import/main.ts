// Keeps the good rows of CSV files and reports the rest: npx tsx examples/csv-import/main.ts FILE…
import { attempt, ErrorList, format, group } from "nonfatal";
import { type Order, type Problem, readOrders } from "./read-orders.js";
import { readText } from "./read-text.js";

const paths = process.argv.slice(2);
const errors = new ErrorList<Problem>();
const orders: Order[][] = [];

if (paths.length === 0) errors.push("give the path of at least one CSV file");
for (const path of paths) {
  using file = errors.subwriter(group(path));
  const text = await attempt(file, () => readText(path), String);
  if (text !== undefined) orders.push(readOrders(text, file));
}

for (const order of orders.flat()) console.log(JSON.stringify(order));
if (!errors.isEmpty()) {
  console.error(format(errors, { maxErrors: Infinity }));
  process.exitCode = 1;
}
