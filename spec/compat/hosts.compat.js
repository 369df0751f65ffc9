import { readFileSync } from "node:fs";
import { expect } from "chai";
import { commonFiles, HOSTS } from "./hosts/index.js";
import { ENDINGS, moduleOf, NOTE, NOTED, NOTED_CAUSE, PROGRAMS } from "./hosts/programs.js";
import { SECRETS, userFramesIn } from "./hosts/programs.js";
import { Project, tarball } from "./project.js";
import { suiteOn } from "./runtimes.js";

/** By host, whether the manual says that it shows the note of each of the two noted programs. */
function manualTable() {
  const [, section] = readFileSync("docs/exceptions.md", "utf8").split("### Who shows the note");
  const rows = section.split("\n#")[0].matchAll(/^\| (.*?) +\| (yes|no) +\| (yes|no) +\|$/gm);
  const table = new Map();
  for (const [, hosts, own, ofCause] of rows) {
    const shows = new Map([
      [NOTED, own === "yes"],
      [NOTED_CAUSE, ofCause === "yes"],
    ]);
    for (const host of hosts.split(", ")) table.set(host, shows);
  }
  return table;
}

describe("an exception that passed through the library", () => {
  const manual = manualTable();
  const rowsTried = new Set();
  let project;
  before(() => {
    project = new Project(tarball);
    project.write(commonFiles());
  });

  for (const [name, host] of Object.entries(HOSTS)) {
    const { path, setUp, start, endings = ENDINGS, programs = PROGRAMS, row = () => name } = host;
    for (const ending of Object.keys(endings)) rowsTried.add(row(ending));

    suiteOn(`in ${name}`, path, () => {
      let running;
      before(async () => (running = await start(project)));
      after(() => running?.stop?.());

      for (const [ending, code] of Object.entries(endings)) {
        const shownFor = (body) => {
          project.write({ "main.js": moduleOf(body, setUp, code) });
          return running.show();
        };
        for (const [what, program] of Object.entries(programs)) {
          it(`shows what the control shows: ${what}, ${ending}`, async () => {
            const control = await shownFor(program.control);
            const text = await shownFor(program.body);
            const both = `${text}\n\nThe control:\n${control}`;
            expect(userFramesIn(control), both).not.to.eql([]);
            expect(userFramesIn(text), both).to.include.members(userFramesIn(control));
            const revealed = SECRETS.filter((one) => text.includes(one) && !control.includes(one));
            expect(revealed, both).to.eql([]);
            expect(text).not.to.include("nonfatal: ");
            if (program !== NOTED && program !== NOTED_CAUSE) return;
            expect(text.includes(NOTE), both).to.equal(manual.get(row(ending))?.get(program));
          });
        }
      }
    });
  }

  it("is tried in every host that the manual's table names", () => {
    expect([...manual.keys()]).to.have.members([...rowsTried]);
  });
});
