import type {
  ParserServicesWithTypeInformation,
  TSESLint,
  TSESTree,
} from "@typescript-eslint/utils";
import ts from "typescript";

export type Context = Readonly<TSESLint.RuleContext<string, []>>;

export type Call = TSESTree.CallExpression | TSESTree.NewExpression;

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
  /\/dist\/(?:esm|cjs)\/((?:reading|printing|leaks|notes|tree|splitting|strategies|outcome|adapters|wire)\/[\w-]+)\.d\.ts$/;

/** The library's file that holds `declaration`, such as `tree/writers`. */
const libraryFileOf = (declaration: ts.Node | undefined) =>
  declaration && LIBRARY_FILE.exec(declaration.getSourceFile().fileName)?.[1];

/** A key for `KINDS`. An object type with no name goes by the alias in which it is written. */
function nameOf(symbol: ts.Symbol | undefined): string {
  const declaration = symbol?.declarations?.[0];
  const alias = ts.findAncestor(declaration, ts.isTypeAliasDeclaration);
  return `${libraryFileOf(declaration)} ${alias?.name.text ?? symbol?.name}`;
}

export const membersOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);

// Every rule asks these again for each file.
const kinds = new WeakMap<ts.Type, Kind | undefined>();
const programs = new WeakMap<ts.Program, boolean>();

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

  hasLibrary(): boolean {
    const { program } = this.#services;
    if (!programs.has(program)) {
      programs.set(program, program.getSourceFiles().some(libraryFileOf));
    }
    return programs.get(program)!;
  }

  tsNodeOf(node: TSESTree.Node): ts.Node {
    return this.#services.esTreeNodeToTSNodeMap.get(node);
  }

  esNodeOf(node: ts.Node): TSESTree.Node {
    while (ts.isParenthesizedExpression(node)) node = node.expression;
    return this.#services.tsNodeToESTreeNodeMap.get(node);
  }

  neverReturns(node: TSESTree.Node): boolean {
    return node.type === "CallExpression" && !!(this.at(node).flags & ts.TypeFlags.Never);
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
    if (!kinds.has(type)) kinds.set(type, this.#findKind(type));
    return kinds.get(type);
  }

  #findKind(type: ts.Type): Kind | undefined {
    const own = KINDS[nameOf(type.getSymbol())];
    if (own) return own;
    const generic = (type as Partial<ts.TypeReference>).target ?? type;
    const related = type.isUnionOrIntersection() ? type.types : generic.getBaseTypes();
    const found = related?.flatMap((other) => this.kindOf(other) ?? []) ?? [];
    return found.find((kind) => kind !== "borrower") ?? found[0];
  }

  /** Whether `type` is `ErrorList` or `CappedErrorList`. A user's subclass may act on each push. */
  isPlainList(type: ts.Type): boolean {
    return /^(tree|strategies)\/[\w-]+ (Capped)?ErrorList$/.test(nameOf(type.getSymbol()));
  }

  /** What `await` gives. The compiler has no answer for a thenable that gives itself. */
  awaited(type: ts.Type): ts.Type {
    return this.checker.getAwaitedType(type) ?? type;
  }

  /** Like `kindOf`, but sees through a promise. */
  awaitedKindOf(type: ts.Type): Kind | undefined {
    return this.kindOf(this.awaited(type));
  }

  /** The signatures of what `call` calls. Choosing one and inferring its types costs far more. */
  signaturesOf(call: Call): readonly ts.Signature[] {
    const callee = this.at(call.callee).getNonNullableType();
    return membersOf(callee).flatMap((type) => [
      ...type.getCallSignatures(),
      ...type.getConstructSignatures(),
    ]);
  }

  /** Whether the library declares `member`, rather than a subclass. */
  isLibraryMember(member: TSESTree.MemberExpression): boolean {
    return !!this.#services.getSymbolAtLocation(member.property)?.declarations?.some(libraryFileOf);
  }

  /** Whether `node` gives a function or an instance, which may hold on to what it was given. */
  mayActLater(node: TSESTree.Node): boolean {
    const type = this.awaited(this.at(node));
    if (type.getCallSignatures().length) return true;
    if (!(type.flags & ts.TypeFlags.Object) || type.getNumberIndexType()) return false;
    return type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  }

  /** Whether `call` gives a generator, whose body runs only when it is iterated. */
  givesGenerator(call: TSESTree.CallExpression): boolean {
    const declarations = this.signaturesOf(call).map(({ declaration }) => declaration);
    return (
      /^(Async)?Generator$/.test(this.at(call).getSymbol()?.name ?? "") ||
      declarations.some((one) => (one as ts.FunctionDeclaration | undefined)?.asteriskToken)
    );
  }

  /** The library's file that declares what `call` calls, if it is the library's. */
  calledFile(call: Call): string | undefined {
    return libraryFileOf(this.signaturesOf(call)[0]?.declaration);
  }
}
