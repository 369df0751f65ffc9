import { z } from "zod";

const MAX = 999_999_999;

const DECIMAL = /^\+?\d+([.,]\d+)?(e[+-]?\d+)?$/i;
/** One mark before three digits separates thousands in some countries, and decimals in others. */
const AMBIGUOUS = /^\+?[1-9]\d{0,2}[.,]\d{3}$/;
/** Several marks, or one that is never a decimal mark, can only separate thousands. */
const GROUPED = /^\+?[1-9]\d{0,2}([.,'\s])\d{3}(\1\d{3})*$/;

function numberIn(text: string): number {
  if (GROUPED.test(text)) return Number(text.replace(/\D/g, ""));
  return DECIMAL.test(text) ? Number(text.replace(",", ".")) : NaN;
}

/** A whole number as spreadsheets write it, such as `2`, `2.0` or `1e3`. */
export const Quantity = z.string().transform((text, context) => {
  const value = numberIn(text);
  if (AMBIGUOUS.test(text)) {
    const small = Number(text.replace(",", "."));
    context.addIssue(`"${text}" could be ${value} or ${small}; write it without the separator`);
  } else if (!Number.isInteger(value) || value < 1 || value > MAX) {
    context.addIssue(`expected a whole number from 1 to ${MAX}`);
  }
  return value;
});
