// Scopes that collect errors and then call `inner`, which usually throws.

import { fail, text } from "./atoms.js";
import { childOf, mapper } from "./containers.js";
import { deep, generate } from "./layouts.js";
import * as library from "./library.js";
import { between, chance, oneOf, pick, times } from "./random.js";
import { raise, Tree } from "./trees.js";

const { ErrorList, ErrorSentinel, ErrorSink, format, Outcome, scoped, splitThrown } = library;

export class Scopes {
  /** What the program's own code saw, in order. */
  log = [];
  /** Every writer that a body was given. */
  writers = [];
  #tree = new Tree();

  /** `fatal` is what will be thrown, which a scope may have among its errors too. */
  constructor(fatal) {
    this.fatal = fatal;
  }

  run(inner) {
    const body = (writer) => (this.#collect(writer), inner());
    const outcome = () => new Outcome(1, this.#errors());
    return oneOf(
      () => Outcome.build(body),
      () => Outcome.build(body),
      () => Outcome.build((errors) => body(this.#withOwnFinish(errors))),
      () => scoped(new ErrorSentinel(this.#errors()), body),
      () => scoped(this.#resource(), body),
      () => scoped(this.#resource(), body),
      () => scoped(new ErrorSentinel(this.#errors()), (errors) => errors.handle(inner)),
      () => scoped(new ErrorSentinel(this.#errors()).intoErrorsIter(), inner),
      () => scoped(outcome().finalize(), inner),
      () => outcome().map(inner),
      () => outcome()[pick(["flatMap", "mapErrors"])](() => new Outcome(inner())),
      () => outcome().propagate({ push: inner }),
      () => this.#asUsing(new ErrorSentinel(), body),
      () => this.#catching(inner),
    );
  }

  runAsync(inner) {
    const body = async (writer) => {
      this.#collect(writer);
      if (chance(0.7)) await null;
      return inner();
    };
    return oneOf(
      () => Outcome.buildAsync(body),
      () => Outcome.buildAsync((errors) => (this.#collect(errors), Promise.resolve(inner()))),
      () => scoped(chance(0.5) ? new ErrorSentinel() : this.#resource(), body),
    );
  }

  #errors() {
    if (chance(0.03)) return [generate(deep).root];
    if (chance(0.03)) return times(between(90, 130), (row) => `${text()} in row ${row}`);
    return times(between(0, 3), () => (chance(0.05) ? this.fatal : this.#tree.pushed()));
  }

  #collect(writer) {
    this.writers.push(writer);
    let target = writer;
    for (const error of this.#errors()) {
      if (chance(0.2)) target = childOf(pick([writer, target]), this.#mapper());
      target.push(error);
      // Only `writer` itself, since a read finishes a child whose mapper throws.
      if (target === writer && chance(0.15)) this.log.push(writer.peek?.());
    }
  }

  #mapper() {
    const map = chance(0.2) ? pick([fail, () => raise("text"), () => raise(this.fatal)]) : mapper();
    return (errors) => (this.log.push(`mapped ${errors.length}`), map(errors));
  }

  #resource() {
    return oneOf(
      () => this.#subclassed("finish"),
      () => this.#subclassed(Symbol.dispose),
      () => new Proxy(new ErrorSentinel(), {}),
      () => new ErrorSink((entry) => this.log.push(entry)),
      () => {
        const parent = new ErrorList();
        this.log.push(parent);
        return childOf(parent, this.#mapper());
      },
    );
  }

  #subclassed(method) {
    class Own extends ErrorSentinel {}
    Own.prototype[method] = this.#override(ErrorSentinel.prototype[method]);
    return new Own();
  }

  #withOwnFinish(sentinel) {
    const method = pick(["finish", Symbol.dispose]);
    return Object.assign(sentinel, { [method]: this.#override(sentinel[method]) });
  }

  #override(inherited) {
    const { log } = this;
    const way = pick(["calls", "calls", "looks", "swallows", "skips", "fails"]);
    return function () {
      log.push(`override ${way}`);
      if (way === "fails") fail();
      try {
        if (way !== "skips") inherited.call(this);
      } catch (thrown) {
        if (way === "looks") log.push(thrown.message, thrown.stack, thrown.errors);
        if (way !== "swallows") throw thrown;
      }
    };
  }

  /** What a compiler makes of `using`. */
  #asUsing(resource, body) {
    let result;
    try {
      result = body(resource);
    } catch (suppressed) {
      try {
        resource[Symbol.dispose]();
      } catch (error) {
        throw Object.assign(new Error("disposal"), { name: "SuppressedError", error, suppressed });
      }
      throw suppressed;
    }
    resource[Symbol.dispose]();
    return result;
  }

  #catching(inner) {
    try {
      return inner();
    } catch (thrown) {
      if (chance(0.3)) throw new Error("wrapped", { cause: thrown });
      this.handle(thrown);
      throw thrown;
    }
  }

  /** Does one of the things that a `catch` block does. */
  handle(thrown) {
    const isError = thrown instanceof Error;
    const seen = oneOf(
      () => "nothing",
      () => "nothing",
      () => thrown?.stack,
      () => splitThrown(thrown),
      () => format(thrown),
      () => isError && Reflect.set(thrown, "message", "reworded"),
      () => isError && Reflect.set(thrown, "stack", "Error: assigned"),
    );
    this.log.push(seen);
  }
}
