// What `deserialize` makes of a text, good or bad.

import { isDeepStrictEqual } from "node:util";
import { changeHolders } from "./changes.js";
import { ERROR_CLASSES } from "./classes.js";
import { holdsOurException } from "./corrections.js";
import { deserialize, ErrorList, format, serialize } from "./library.js";
import { assertPrototypes } from "./prototypes.js";
import { chance } from "./random.js";
import { snapshot, survey, textOf, tried } from "./snapshot.js";

export function observeRestored(text, limits) {
  const classes = chance(0.5) ? ERROR_CLASSES.filter(() => chance(0.6)) : undefined;
  const options = limits || classes ? [{ ...limits, classes }] : [];
  const result = tried(() => ({ value: deserialize(text, ...options) }));
  if ("thrown" in result) return { restored: snapshot(result) };

  const { value } = result;
  const restored = survey(value);
  assertPrototypes(restored.objects, classes);
  return {
    restored: restored.text,
    equalsPlainList: value instanceof ErrorList && equalsPlainList(value),
    formatted: !holdsOurException(text) && format(value, { stack: chance(0.3) }),
    writtenAgain: textOf(() => serialize(value)),
    changed: chance(0.5) && snapshot([changeHolders(value), value]),
  };
}

const equalsPlainList = (list) => textOf(() => isDeepStrictEqual(list, new ErrorList(list)));
