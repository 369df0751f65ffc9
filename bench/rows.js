const EMAIL = /^[^@\s]+@[^@\s]+$/;

export const hasName = (row) => row.name.trim() !== "";
export const hasQuantity = (row) => Number(row.quantity) > 0;
export const hasEmail = (row) => EMAIL.test(row.email);

/** The three checks. `errors` is an array or any writer. */
export function checkRow(row, errors) {
  let valid = true;
  if (!hasName(row)) {
    errors.push({ field: "name", message: "missing" });
    valid = false;
  }
  if (!hasQuantity(row)) {
    errors.push({ field: "quantity", message: "expected a positive number" });
    valid = false;
  }
  if (!hasEmail(row)) {
    errors.push({ field: "email", message: "expected an address" });
    valid = false;
  }
  return valid;
}

/** Rows as a CSV parser gives them. About `badShare` of them fail one, two or three checks. */
export function makeRows(count, badShare) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const rows = Array.from({ length: count }, (_, index) => {
    const faults = random() < badShare ? 1 + Math.floor(random() * 7) : 0;
    return {
      id: `row ${index}`,
      name: faults & 1 ? "" : `item ${index}`,
      quantity: faults & 2 ? "many" : String(1 + (index % 50)),
      email: faults & 4 ? "none" : `buyer${index}@example.com`,
    };
  });
  // Parsing gives flat strings, where joining gave ropes.
  return JSON.parse(JSON.stringify(rows));
}
