// Audits every package installed under a folder: npm start -- [folder]
import { join, relative } from "node:path";
import { format, group, Outcome, type WriteErrorList } from "nonfatal";
import pLimit from "p-limit";
import { checkManifest, type Finding, licenceOf, readManifest } from "./check-manifest.js";
import { findPackages } from "./find-packages.js";
import { isDirectory } from "./paths.js";

const MAX_OPEN_FILES = 16;

interface Report {
  licence: string;
  clean: boolean;
}

async function auditPackage(path: string, label: string, errors: WriteErrorList<Finding>) {
  // `using` hands the findings to `errors` however this function ends. No findings, no entry.
  using findings = errors.sublist(group(label));
  const manifest = await readManifest(path, findings);
  if (!manifest) return undefined;
  await checkManifest(manifest, path, findings);
  return { licence: licenceOf(manifest) ?? "unknown", clean: !findings.any() };
}

/** One report for each package, or `undefined` where its manifest could not be read. */
function audit(folder: string): Promise<Outcome<(Report | undefined)[], Finding>> {
  return Outcome.buildAsync(async (errors) => {
    const paths = await findPackages(folder, errors);
    return pLimit(MAX_OPEN_FILES).map(paths, (path) =>
      auditPackage(path, relative(folder, path), errors),
    );
  });
}

function printSummary(reports: (Report | undefined)[]) {
  const read = reports.filter((report) => report !== undefined);
  const clean = read.filter((report) => report.clean);
  const licences = new Map<string, number>();
  for (const { licence } of read) licences.set(licence, (licences.get(licence) ?? 0) + 1);
  console.log(`${reports.length} packages, ${read.length} read, ${clean.length} without findings`);
  console.log("Licences:", Object.fromEntries([...licences].sort((a, b) => b[1] - a[1])));
}

const given = process.argv[2] ?? "node_modules";
const installed = join(given, "node_modules");
const folder = (await isDirectory(installed)) ? installed : given;

if (await isDirectory(folder)) {
  // If no line below handled `result.errors`, leaving this block would throw them.
  using result = (await audit(folder)).finalize();
  printSummary(result.value);
  result.errors.handle((findings) => console.log(format(findings, { maxErrors: Infinity })));
} else {
  console.error(`Cannot audit ${JSON.stringify(folder)}: there is no such folder`);
  process.exitCode = 1;
}
