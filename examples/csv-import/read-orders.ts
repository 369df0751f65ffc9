import { attempt, group, validate, type WriteErrorList } from "nonfatal";
import { z } from "zod";
import { findTable } from "./find-table.js";
import type { Problem } from "./problem.js";
import { Quantity } from "./quantity.js";
import { splitRows } from "./split-rows.js";

const Order = z.object({
  product: z.string().min(1, "missing"),
  quantity: Quantity,
  email: z.email("expected an address"),
});
const COLUMNS = Object.keys(Order.shape);

export type Order = z.output<typeof Order>;

export function readOrders(text: string, errors: WriteErrorList<Problem>): Order[] {
  const orders: Order[] = [];
  let header: string[] | undefined;

  function readRow(cells: string[], row: WriteErrorList<Problem>) {
    if (!header) header = checkHeader(cells);
    else if (cells.length !== header.length) {
      row.push(`expected ${header.length} cells, got ${cells.length}`);
    } else {
      const fields = Object.fromEntries(header.map((name, index) => [name, cells[index]]));
      const order = validate(Order, fields, row);
      if (order) orders.push(order);
    }
  }

  const readAll = () => {
    const { table, delimiter, linesAbove } = findTable(text, COLUMNS, errors);
    for (const { start, cells } of splitRows(table, delimiter)) {
      const row = errors.subwriter(group(`line ${linesAbove + start + 1}`));
      if (cells) {
        readRow(
          cells.map((cell) => cell.trim()),
          row,
        );
      } else {
        row.push("Quote Not Closed: end the cell with a quote, or remove the one at its start");
      }
    }
    if (!header) throw new Error("the file is empty");
  };
  attempt(errors, readAll);
  return orders;
}

function checkHeader(cells: string[]): string[] {
  const names = cells.map((cell) => cell.toLowerCase());
  const wrong = COLUMNS.filter((column) => names.filter((name) => name === column).length !== 1);
  if (wrong.length > 0) throw new Error(`the header row must name each once: ${wrong.join(", ")}`);
  return names;
}
