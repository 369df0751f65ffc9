import type {
  ParserServicesWithTypeInformation,
  TSESLint,
  TSESTree,
} from "@typescript-eslint/utils";
import ts from "typescript";

export type Context = Readonly<TSESLint.RuleContext<string, []>>;

/** Which of the library's types a value has. A `result` comes from `finalize` or `intoResult`. */
export type Kind =
  "sentinel" | "iterator" | "result" | "outcome" | "sink" | "sublist" | "subwriter" | "borrower";

/** By the declaring file and the name. A `borrower` offers no way to finish or handle. */
const KINDS: Record<string, Kind> = {
  "outcome/outcome ErrorSentinel": "sentinel",
  "outcome/sentinel Builder": "borrower",
  "outcome/error-sentinel-iter ErrorSentinelIter": "iterator",
  "outcome/outcome Finalized": "result",
  "outcome/outcome Accepted": "result",
  "outcome/outcome Rejected": "result",
  "outcome/outcome Outcome": "outcome",
  "strategies/error-sink ErrorSink": "sink",
  "tree/error-list Sublist": "sublist",
  "tree/error-list ErrorList": "borrower",
  "tree/writers Subwriter": "subwriter",
  "tree/writers WriteErrorList": "borrower",
  "tree/writers ErrorCollector": "borrower",
};

const LIBRARY_FILE =
  /\/dist\/(?:esm|cjs)\/((?:reading|printing|lifetime|tree|splitting|strategies|outcome)\/[\w-]+)\.d\.ts$/;

/** The library's file that holds `declaration`, such as `tree/writers`. */
const libraryFileOf = (declaration: ts.Declaration | undefined) =>
  declaration && LIBRARY_FILE.exec(declaration.getSourceFile().fileName)?.[1];

/** A key for `KINDS`. An object type with no name goes by the alias in which it is written. */
function nameOf(symbol: ts.Symbol | undefined): string {
  const declaration = symbol?.declarations?.[0];
  const alias = ts.findAncestor(declaration, ts.isTypeAliasDeclaration);
  return `${libraryFileOf(declaration)} ${alias?.name.text ?? symbol?.name}`;
}

/** Answers the rules' questions about types. */
export class Types {
  readonly checker: ts.TypeChecker;
  readonly #services: ParserServicesWithTypeInformation;

  constructor(context: Context) {
    const services = context.sourceCode.parserServices;
    if (!services?.program) {
      throw new Error(
        `${context.id} needs type information. Use typescript-eslint's parser and set ` +
          "`languageOptions: { parserOptions: { projectService: true } }`, " +
          "or limit the config with `files` to your TypeScript files.",
      );
    }
    this.#services = services as ParserServicesWithTypeInformation;
    this.checker = services.program.getTypeChecker();
  }

  tsNodeOf(node: TSESTree.Node): ts.Node {
    return this.#services.esTreeNodeToTSNodeMap.get(node);
  }

  esNodeOf(node: ts.Node): TSESTree.Node {
    while (ts.isParenthesizedExpression(node)) node = node.expression;
    return this.#services.tsNodeToESTreeNodeMap.get(node);
  }

  isPromise(node: TSESTree.Node): boolean {
    return !!this.at(node).getNonNullableType().getProperty("then");
  }

  at(node: TSESTree.Node): ts.Type {
    return this.#services.getTypeAtLocation(node);
  }

  /** The kind of a type, of a member of its union or intersection, or of a base class. */
  kindOf(type: ts.Type | undefined): Kind | undefined {
    if (!type) return undefined;
    const own = KINDS[nameOf(type.getSymbol())];
    if (own) return own;
    const generic = (type as Partial<ts.TypeReference>).target ?? type;
    const related = type.isUnionOrIntersection() ? type.types : generic.getBaseTypes();
    const kinds = related?.flatMap((other) => this.kindOf(other) ?? []) ?? [];
    return kinds.find((kind) => kind !== "borrower") ?? kinds[0];
  }

  /** Whether `type` is `ErrorList` or `CappedErrorList`. A user's subclass may act on each push. */
  isPlainList(type: ts.Type): boolean {
    return /^(tree|strategies)\/[\w-]+ (Capped)?ErrorList$/.test(nameOf(type.getSymbol()));
  }

  /** Like `kindOf`, but sees through a promise. */
  awaitedKindOf(type: ts.Type): Kind | undefined {
    return this.kindOf(this.checker.getAwaitedType(type));
  }

  /** The library's file that declares what `call` calls, if it is the library's. */
  calledFile(call: TSESTree.CallExpression | TSESTree.NewExpression): string | undefined {
    const signature = this.checker.getResolvedSignature(this.tsNodeOf(call) as ts.CallExpression);
    return libraryFileOf(signature!.declaration);
  }
}
