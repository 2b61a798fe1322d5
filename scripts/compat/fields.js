// The fields of what a command prints and writes, without their values. A shape is the name of a kind of value, or an
// object of shapes. In its keys `[]` stands for a list's items and `#` for any year, and `a|b` says that two are alike.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** The shape that some values have between them. */
function shapeOf(values) {
  const known = values.filter((value) => value !== null);
  if (known.length === 0) return 'null';
  if (known.some((value) => typeof value !== 'object'))
    return [...new Set(known.map((one) => typeof one))].sort().join();
  const members = new Map();
  for (const value of known) {
    for (const [key, member] of Object.entries(value)) {
      const name = Array.isArray(value) ? '[]' : key.replace(/^\d+$/, '#');
      (members.get(name) ?? members.set(name, []).get(name)).push(member);
    }
  }
  const alike = new Map();
  for (const [name, held] of members) {
    const shape = JSON.stringify(shapeOf(held));
    alike.set(shape, [...(alike.get(shape) ?? []), name]);
  }
  return Object.fromEntries([...alike].map(([shape, names]) => [names.join('|'), JSON.parse(shape)]));
}

function filesAt(folder, out) {
  if (!out || !existsSync(join(folder, out))) return [];
  if (statSync(join(folder, out)).isFile()) return [out];
  return readdirSync(join(folder, out), { recursive: true }).map((path) => `${out}/${path.replaceAll('\\', '/')}`);
}

/** Runs a line with `--json`. Gives the shape of its result, its JSON, CSV and HTML files, and each CSV's columns. */
export async function fieldsOf(pencon, folder, line) {
  const result = JSON.parse(await pencon(`${line} --json`));
  // The sample's files have DOL's layouts, which are not ours to keep.
  const out = line.startsWith('sample ') ? undefined : line.match(/--out (\S+)/)?.[1];
  const paths = filesAt(folder, out).filter((path) => /\.(json|csv|html)$/.test(path));
  const columnsOf = (path) => readFileSync(join(folder, path), 'utf8').split(/\r?\n/, 1)[0].split(',');
  // The headings of a report's tables are wording, and some follow the data.
  const hasColumns = (path) => path.endsWith('.csv') && !path.includes('/tables/');
  const files = paths
    .sort()
    .map((path) => [path, Object.fromEntries((hasColumns(path) ? columnsOf(path) : []).map((name) => [name, '']))]);
  return shapeOf([{ result, files: Object.fromEntries(files) }]);
}

const membersOf = (shape) =>
  new Map(Object.entries(shape).flatMap(([names, member]) => names.split('|').map((name) => [name, member])));

/** The recorded fields that are gone or hold another kind of value. One that was `null` may now hold anything. */
export function lostFields(old, now, path = '') {
  // A list of warnings may well be empty.
  if (now === undefined) return path.endsWith('.[]') && old === 'string' ? [] : [`${path} is gone`];
  if (old === 'null' || old === now) return [];
  if (typeof old === 'string' || typeof now === 'string') return [`${path} holds another kind of value`];
  const current = membersOf(now);
  return [...membersOf(old)].flatMap(([name, member]) => lostFields(member, current.get(name), `${path}.${name}`));
}
