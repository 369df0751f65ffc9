// Decodes a tree that Rust wrote into typed errors: npx tsx examples/serde.ts
//
//   #[derive(Serialize)] enum FileError { Empty, Row { line: u32, errors: ErrorList<RowError> } }
//   #[derive(Serialize)] enum RowError { Missing(String), TooMany { max: u32 } }
import { ErrorList, format } from "nonfatal";
import { z } from "zod";

const fromRust =
  '["Empty",{"Row":{"line":4,"errors":[{"Missing":"email"},{"TooMany":{"max":9}}]}}]';

const RowError = z.union([
  z.object({ Missing: z.string() }).transform(({ Missing }) => ({
    kind: "Missing" as const,
    field: Missing,
  })),
  z.object({ TooMany: z.object({ max: z.number() }) }).transform(({ TooMany }) => ({
    kind: "TooMany" as const,
    max: TooMany.max,
  })),
]);

const FileError = z.union([
  z.literal("Empty").transform((kind) => ({ kind })),
  z.object({ Row: z.object({ line: z.number(), errors: z.unknown() }) }).transform(({ Row }) => ({
    kind: "Row" as const,
    line: Row.line,
    errors: ErrorList.fromJSON(Row.errors, (entry) => RowError.parse(entry)),
  })),
]);

const errors = ErrorList.fromJSON(JSON.parse(fromRust), (entry) => FileError.parse(entry));
console.log(format(errors));

for (const error of errors) {
  if (error.kind !== "Row") continue;
  for (const inner of error.errors) {
    if (inner.kind === "Missing") console.log(`Fill in ${inner.field} on line ${error.line}.`);
  }
}
