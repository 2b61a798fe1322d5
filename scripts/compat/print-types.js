// Prints all that a build exports as one file of declarations, which stands without the build.
import ts from 'typescript';
import { compile, entriesOf, isForeign, isObject, isOptional, isOptionalParameter, partsOf } from './type-parts.js';

/** Where the foreign types that are not global come from. */
const HOMES = { ColumnTable: 'arquero', Writable: 'node:stream', Readable: 'node:stream' };

const upperFirst = (word) => word.replace(/\W/g, '').replace(/^./, (letter) => letter.toUpperCase());

export function printTypes(root) {
  const entries = entriesOf(root);
  const { checker, exportsOf } = compile(Object.values(entries));
  const [names, bodies] = [new Map(), new Map()];

  function signature(one, hint, arrow) {
    const parameters = one.parameters.map((parameter) => {
      const isRest = parameter.valueDeclaration.dotDotDotToken;
      const name = parameter.name.replace(/^__\d+$/, 'options');
      const mark = !isRest && isOptionalParameter(parameter) ? '?' : '';
      return `${isRest ? '...' : ''}${name}${mark}: ${print(checker.getTypeOfSymbol(parameter), name, mark)}`;
    });
    return `(${parameters.join(', ')})${arrow} ${print(one.getReturnType(), `${hint}Result`)}`;
  }

  /** Each object type is printed once, under its own name or else that of the first member that held it. */
  function named(type, hint) {
    if (names.has(type)) return names.get(type);
    const own = [type.aliasTypeArguments ? undefined : type.aliasSymbol?.name, type.symbol?.name];
    const stem = `_${upperFirst(own.find((name) => name && !name.startsWith('__')) ?? hint)}`;
    let name = stem;
    for (let count = 2; bodies.has(name); count++) name = `${stem}${count}`;
    names.set(type, name);
    bodies.set(name, '');
    const members = checker.getPropertiesOfType(type).map((member) => {
      const key = /^[a-z_$][\w$]*$/i.test(member.name) ? member.name : JSON.stringify(member.name);
      const mark = isOptional(member) ? '?' : '';
      return `${key}${mark}: ${print(checker.getTypeOfSymbol(member), member.name, mark)}`;
    });
    const indexes = checker
      .getIndexInfosOfType(type)
      .map((one) => `[key: ${print(one.keyType)}]: ${print(one.type, hint)}`);
    bodies.set(name, [...members, ...indexes].join('; '));
    return name;
  }

  function printPart(type, hint) {
    if (type.isTypeParameter()) return print(checker.getBaseConstraintOfType(type) ?? checker.getUnknownType(), hint);
    if (!isObject(type)) return checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
    const held = () => checker.getTypeArguments(type).map((one) => print(one, hint));
    if (checker.isTupleType(type)) return `[${held().join(', ')}]`;
    if (isForeign(type)) {
      const { name } = type.symbol;
      const count = type.target?.typeParameters?.length ?? 0;
      const home = HOMES[name] ? `import('${HOMES[name]}').` : '';
      return `${home}${name}${count ? `<${held().slice(0, count).join(', ')}>` : ''}`;
    }
    const [call] = type.getCallSignatures();
    return call ? `(${signature(call, hint, ' =>')})` : named(type, hint);
  }

  function print(type, hint, isUndefinedImplied) {
    const parts = partsOf(type).map((part) => printPart(part, hint));
    const needed = parts.filter((part) => !isUndefinedImplied || part !== 'undefined' || parts.length === 1);
    return needed.join(' | ').replace('false | true', 'boolean');
  }

  const namespaces = Object.entries(entries).map(([space, file]) => {
    const lines = [...exportsOf(file)].flatMap(([name, { type, isType, isValue }]) => {
      if (isType && isValue) return [`interface ${name} extends ${print(type, name)} {}`, `const ${name}: unknown;`];
      if (isType) return [`type ${name} = ${print(type, name)};`];
      const calls = type.getCallSignatures().map((one) => `function ${name}${signature(one, name, ':')};`);
      return calls.length > 0 ? calls : [`const ${name}: ${print(type, name)};`];
    });
    return `export namespace ${space} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
  });
  const interfaces = [...bodies].map(([name, body]) => `interface ${name} { ${body} }\n`);
  return [...namespaces, interfaces.join(''), 'export {};\n'].join('\n');
}
