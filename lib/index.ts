/// <reference lib="esnext.disposable" preserve="true" />
import "./hosts/dispose.js";

export { format, type FormatOptions } from "./printing/format.js";
export { labels } from "./printing/labels.js";
export { leaves } from "./reading/leaves.js";
export type { BranchOf, ErrorsOf, LeafOf, Reached } from "./reading/tree-types.js";
export { ConsumedError, ErrorListError, UnhandledErrorsError } from "./printing/thrown.js";
export { WireError } from "./printing/wire-error.js";

export type { LeakReason } from "./leaks/leak-report.js";
export { onLeak } from "./leaks/on-leak.js";
export { watchLeaks } from "./leaks/watch-leaks.js";

export { scoped } from "./notes/scoped.js";
export { splitThrown } from "./notes/split-thrown.js";

export { ErrorList, Sublist } from "./tree/error-list.js";
export { type ErrorGroup, type ErrorTree, group } from "./tree/group.js";
export type { ErrorCollector, Subwriter, WriteErrorList } from "./tree/writers.js";

export { partition } from "./splitting/partition.js";

export { type CapOptions, CappedErrorList } from "./strategies/capped-error-list.js";
export { DontCare } from "./strategies/dont-care.js";
export { ErrorCount } from "./strategies/error-count.js";
export { ErrorOccurred } from "./strategies/error-occurred.js";
export { ErrorSink } from "./strategies/error-sink.js";
export { tap } from "./strategies/tap.js";

export { ErrorSentinelIter } from "./outcome/error-sentinel-iter.js";
export { ErrorSentinel, Outcome } from "./outcome/outcome.js";
export type { Builder } from "./outcome/sentinel.js";

export { attempt } from "./adapters/attempt.js";
export { type SchemaIssue, validate, validateAsync } from "./adapters/validate.js";

export { deserialize, type DeserializeOptions } from "./wire/deserialize.js";
export type { ErrorClass } from "./wire/error-classes.js";
export { serialize, type SerializeOptions } from "./wire/serialize.js";
