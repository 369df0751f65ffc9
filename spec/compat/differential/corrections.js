// The results that were corrected after 0.5.0. They are the only exceptions to the comparison.
//
// 1. A note shows a nested `message` only under a key that names a fault, or beside a `path` array.
//    No generator nests one elsewhere.
// 2. `attempt` copies no status from 100 to 399.
//    Nothing calls `attempt`.
// 3. `format` shows more of a copy of one of the library's exceptions.
//    See `holdsOurException`.
// 4. A line counts an unshown array whose key ends in `Errors`.
//    No generator has such a key.
// 5. A cut report tells kinds apart by fields such as `Code` and `errorCode`, and by a status that
//    `attempt` left in a cause.
//    No generator has such a field.
// 6. `partition` of a thrown aggregate keeps equal texts in its errors and in its note or cause apart.
//    The texts in that note and cause occur nowhere else.
// 7. The message of `ConsumedError` is reworded.
//    See `isReworded`. No generator puts one in a tree or throws one through a scope.
// 8. Without an `onLeak` handler, only the newest 100 carried notes are held.
//    There always is a handler.

import { ConsumedError } from "./library.js";

/** Whether what is restored from `text` must not be given to `format`. */
export const holdsOurException = (text) =>
  /ERR_NONFATAL|(ErrorList|UnhandledErrors|Consumed|Wire)Error/.test(text);

/** Whether the value of a property must be left out. */
export const isReworded = (object, key) =>
  (key === "message" || key === "stack") && object instanceof ConsumedError;
