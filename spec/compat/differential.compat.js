// The present library must do all that a user can see as 0.5.0 did, apart from the corrected results
// in differential/corrections.js. To compare two built copies by hand, see differential/compare.js.

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect } from "chai";
import { firstDifference } from "./differential/difference.js";
import { SUBJECTS } from "./differential/settings.js";
import { Project, tarball } from "./project.js";

const RELEASE_COMMIT = "cbdbd58";

function packRelease() {
  const scratch = mkdtempSync(join(dirname(tarball), "release-"));
  const [archive, source] = [join(scratch, "source.tar"), join(scratch, "source")];
  mkdirSync(source);
  execFileSync("git", ["archive", "--output", archive, RELEASE_COMMIT]);
  execFileSync("tar", ["-xf", archive, "-C", source]);
  symlinkSync(resolve("node_modules"), join(source, "node_modules"));
  const npm = (...args) => execFileSync("npm", args, { cwd: source });
  // The types take most of the time, and are not compared.
  npm("pkg", "set", "scripts.prepare=node build.js --no-types");
  npm("pack", "--silent", "--pack-destination", scratch);
  return join(scratch, "nonfatal-0.5.0.tgz");
}

const install = (packed) => join(new Project(packed).path, "node_modules/nonfatal");

describe("beside 0.5.0", () => {
  let released, present;
  before(() => ([released, present] = [packRelease(), tarball].map(install)));

  for (const subject of SUBJECTS) {
    it(`gives the same results for ${subject}`, async () => {
      const difference = await firstDifference(released, present, subject);
      if (difference) expect.fail(difference);
    });
  }
});
