import { ErrorSentinel, scoped } from "nonfatal";
import { createLogger, format, transports } from "winston";
import { raise, thrownBy, withUsing } from "../support/helpers.js";

const logger = createLogger({
  format: format.combine(format.errors({ stack: true }), format.json()),
  transports: [new transports.Console()],
});

const fail = () => raise(new Error("not found"));
logger.error(thrownBy(() => scoped(new ErrorSentinel(["noted"]), fail)));
logger.error(thrownBy(() => withUsing(new ErrorSentinel(["wrapped"]), fail)));
