// Two rules for ESLint that keep the code easy to find one's way in.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const LONGEST_LINE = 150;

/** The project's files that a text imports, types and late imports included, with the position of each import. */
function importsIn(path, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => /^\.\.?\/.*\.js$/.test(fileName))
    .flatMap(({ fileName, pos }) => {
      const target = resolve(dirname(path), fileName);
      const file = [target.replace(/js$/, 'ts'), target].find(existsSync);
      return file ? { file, position: pos } : [];
    });
}

const known = new Map();

function filesImportedBy(path) {
  const text = readFileSync(path, 'utf8');
  if (known.get(path)?.text !== text) known.set(path, { text, files: importsIn(path, text).map(({ file }) => file) });
  return known.get(path).files;
}

/** A chain of imports from one file to another, if there is one that avoids the files already `seen`. */
function chainBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of filesImportedBy(from)) {
    const rest = chainBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
}

const noImportCycle = {
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const seen = new Set();
      for (const { file, position } of importsIn(filename, sourceCode.text)) {
        const chain = chainBetween(file, filename, seen)?.map((path) => relative(cwd, path));
        if (!chain) continue;
        const message = `This import leads back here: ${chain.join(' → ')}. Move what they share to a file of its own.`;
        context.report({ loc: sourceCode.getLocFromIndex(position), message });
      }
    },
  }),
};

/** Prettier keeps code within 120 columns, but cannot break a string or a comment. */
const noLongLine = {
  create: (context) => ({
    Program() {
      for (const [i, { length }] of context.sourceCode.lines.entries()) {
        const message = `This line has ${length} characters, and the most is ${LONGEST_LINE}. Break it up.`;
        if (length > LONGEST_LINE) context.report({ loc: { line: i + 1, column: LONGEST_LINE }, message });
      }
    },
  }),
};

export default { rules: { 'no-import-cycle': noImportCycle, 'no-long-line': noLongLine } };
