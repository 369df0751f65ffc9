// What users' classes and tools could do in 0.2.0. Do not edit it to suit a later release.
import lodash from "lodash";
import { CappedErrorList, ErrorList, format, partition } from "nonfatal";

class Fault {
  readonly place = { line: 4 };
  toString(): string {
    return format([this]);
  }
}
const faults = new ErrorList([new Fault()]);
console.log(format(faults), String(faults.at(0)), faults.toError("Bad").message);

let calls = 0;
class Step {
  constructor(readonly errors: ErrorList<Step | string>) {}
  toString(): string {
    calls++;
    return String(this.errors);
  }
}
let steps = new ErrorList<Step | string>(["leaf"]);
for (let depth = 0; depth < 8; depth++) steps = new ErrorList([new Step(steps)]);
console.log(format(steps).split("\n").length, calls);

function fails(list: ErrorList<string>): boolean {
  try {
    list.throwIfAny();
    return false;
  } catch {
    return true;
  }
}
const [none, one] = [new CappedErrorList<string>(0), new CappedErrorList<string>(1)];
for (const list of [none, one]) for (const error of ["soft", "fatal"]) list.push(error);
const fatalIn = (list: ErrorList<string>) => partition(list, (error) => error === "fatal")[0];
const copy = lodash.cloneDeep;
console.log(copy(one).dropped, [copy(none), fatalIn(copy(one))].map(fails));

class Doubled extends CappedErrorList<string> {
  override get total(): number {
    return 2 * super.total;
  }
  kinds(): number {
    return super.counts.size;
  }
}
const doubled = new Doubled(1, { by: String });
doubled.push("a");
console.log(doubled.total, doubled.kinds());

// Its declaration must spell out the type of the options.
export const capOf = (...given: ConstructorParameters<typeof CappedErrorList<string>>) => ({
  options: given[1],
});
