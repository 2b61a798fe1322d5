// What the printing and the comparing of types both ask of the compiler.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './releases.js';

/** The entry points, under the names of their namespaces in a record. */
const ENTRIES = { pencon: '.', pencon_rule: './rule' };

/** The file of declarations of each entry point, for the build at `root`. */
export function entriesOf(root) {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  return Object.fromEntries(Object.entries(ENTRIES).map(([name, key]) => [name, join(root, exports[key].types)]));
}

/** The checker for some files, and a function that gives the exports of one of them or of a namespace. */
export function compile(files) {
  const program = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    resolveJsonModule: true,
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  });
  const checker = program.getTypeChecker();
  const exportsOf = (from) => {
    const module = typeof from === 'string' ? checker.getSymbolAtLocation(program.getSourceFile(from)) : from;
    const entries = checker.getExportsOfModule(module).map((one) => {
      const symbol = one.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(one) : one;
      const isValue = (symbol.flags & ts.SymbolFlags.Value) !== 0;
      const isType = (symbol.flags & ts.SymbolFlags.Type) !== 0;
      const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
      return [one.name, { symbol, type, isValue, isType }];
    });
    return new Map(entries);
  };
  return { checker, exportsOf };
}

export const partsOf = (type) => (type.isUnion() ? type.types : [type]);
export const isObject = (type) => (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
export const isOptional = (member) => (member.flags & ts.SymbolFlags.Optional) !== 0;
export const isOptionalParameter = ({ valueDeclaration: one }) => Boolean(one.questionToken || one.dotDotDotToken);

/** Whether a type is a class or an interface of the language, of Node or of Arquero, whose members are not ours. */
export function isForeign({ symbol }) {
  if (!(symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return false;
  // The build has its own copy of Arquero's table, in dist/types.
  return /(node_modules|dist\/types)\/(typescript|@types|arquero)\//.test(
    symbol.declarations[0].getSourceFile().fileName,
  );
}
