// Writes what the libraries of a checkout export as one file of declarations. It has only what a user can reach: no
// comments, no private or internal members, and no type that the exports do not lead to.
import ts from 'typescript';
import { is, resolved, valuesOf } from './type-facts.js';

const HEADER = '/* eslint-disable -- Written by `npm run record-release`. Never edit it. */';

/** A program in which each source file holds the declarations that the compiler emits for it. */
function declaredProgram(sources, options) {
  const declared = new Map();
  const emitting = { noEmit: false, noCheck: true, emitDeclarationOnly: true };
  ts.createProgram(sources, { ...options, ...emitting }).emit(undefined, (...written) => {
    const [, text, , , [source]] = written;
    declared.set(source.fileName, text);
  });
  const host = ts.createCompilerHost(options, true);
  host.readFile = (path) => declared.get(path) ?? ts.sys.readFile(path);
  return ts.createProgram(sources, options, host);
}

const isHidden = (member) =>
  ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private ||
  member.name?.getText().startsWith('#') ||
  ts.getJSDocTags(member).some(({ tagName }) => tagName.text === 'internal');
const statementOf = (node) => ts.findAncestor(node, ({ parent }) => parent && ts.isSourceFile(parent));

/** Gathers declarations from many files, under names that are distinct in one. */
class Bundle {
  imports = new Set();
  /** The text of each symbol's declarations, in the order in which they were met. */
  texts = new Map();
  #names = new Map();
  #checker;

  constructor(checker) {
    this.#checker = checker;
  }

  /** The name in the bundle of a symbol, which it adds with all that it refers to. */
  add(alias) {
    const symbol = resolved(this.#checker, alias);
    if (this.#names.has(symbol)) return this.#names.get(symbol);
    const taken = new Set(this.#names.values());
    const isGlobal = (name) => this.#checker.resolveName(name, undefined, ts.SymbolFlags.All, false);
    let name = symbol.name;
    for (let number = 2; taken.has(name) || isGlobal(name); number++) name = `${symbol.name}_${number}`;
    this.#names.set(symbol, name);
    this.texts.set(symbol, '');
    const texts = symbol.declarations.map((node) =>
      this.#textOf(statementOf(node)).replace(/^\s*(export )?/, ''),
    );
    this.texts.set(symbol, texts.join('\n'));
    return name;
  }

  /** The text of a node, with the white space before it. */
  #textOf(node) {
    // Of what comes before the node, only the white space after any comment is kept.
    const [space] = node.getFullText().slice(0, node.getLeadingTriviaWidth()).match(/\s*$/);
    if (ts.isClassElement(node) && isHidden(node))
      return ts.isConstructorDeclaration(node) ? `${space}private constructor();` : '';
    if (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword) return '';
    if (ts.isIdentifier(node)) return space + this.#nameOf(node);
    if (ts.isImportTypeNode(node) && this.#isOwn(this.#checker.getSymbolAtLocation(node.argument.literal))) {
      const types = node.typeArguments?.map((type) => this.#textOf(type)).join(',');
      return `${space}${node.isTypeOf ? 'typeof ' : ''}${this.#nameOf(node.qualifier)}${types ? `<${types}>` : ''}`;
    }
    const children = node.getChildren().filter((child) => !ts.isJSDoc(child));
    return children.length > 0
      ? children.map((child) => this.#textOf(child)).join('')
      : space + node.getText();
  }

  /** Whether a module or a top-level declaration is one of the workspace. */
  #isOwn(symbol) {
    const [node] = symbol.declarations ?? [];
    if (!node || node.getSourceFile().isDeclarationFile) return false;
    return ts.isSourceFile(
      ts.isVariableDeclaration(node) ? node.parent.parent.parent : (node.parent ?? node),
    );
  }

  #nameOf(identifier) {
    const symbol = this.#checker.getSymbolAtLocation(identifier);
    if (!symbol) return identifier.text;
    if (this.#isOwn(resolved(this.#checker, symbol))) return this.add(symbol);
    const [node] = symbol.declarations ?? [];
    if (is(symbol, ts.SymbolFlags.Alias) && !node.getSourceFile().isDeclarationFile) {
      const what = node.getText().replace(/^type /, '');
      const from = statementOf(node).moduleSpecifier.text;
      this.imports.add(`import type ${ts.isImportSpecifier(node) ? `{ ${what} }` : what} from '${from}';`);
    }
    return identifier.text;
  }
}

/** The declarations of entry points, each `{ specifier, source }`. Each is a namespace, exported as its specifier. */
export function declarationsOf(entryPoints, options) {
  const program = declaredProgram(
    entryPoints.map(({ source }) => source),
    options,
  );
  const checker = program.getTypeChecker();
  const bundle = new Bundle(checker);
  // What is passed on from another package, as `z` is, has that package's promise.
  const isOurs = (symbol) => !resolved(checker, symbol).declarations[0].getSourceFile().isDeclarationFile;
  const namespaces = entryPoints.map(({ specifier, source }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(source));
    const values = valuesOf(checker, module);
    const names = checker
      .getExportsOfModule(module)
      .filter(isOurs)
      .map((symbol) => {
        const own = bundle.add(symbol);
        return `${values.has(symbol.name) ? '' : 'type '}${own === symbol.name ? '' : `${own} as `}${symbol.name}`;
      });
    const namespace = specifier.replace(/\W/g, '_');
    return `\ndeclare namespace ${namespace} {\n  export { ${names.join(', ')} };\n}\nexport { ${namespace} as '${specifier}' };`;
  });
  const declarations = [...bundle.texts.values()].join('\n').replaceAll('    ', '  ');
  return [HEADER, ...[...bundle.imports].sort(), ...namespaces, '', declarations, ''].join('\n');
}
