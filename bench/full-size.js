// Synthetic zips with the rows and widths of DOL's. Every year's filings come from the sample's own generator, with its
// zeros, stray years and amendments, and are spread among forms of other kinds of plan.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import { Zip } from 'fflate';
import { sampleFiles } from '../dist/src/sample/files.js';
import { Random } from '../dist/src/stats/random.js';
import { scratch } from './measure.js';

export const YEARS = [2017, 2018, 2019];
/** With amendments, this gives about the 41,800 rows of DOL's Schedule SB file for 2024. */
const PLANS = 39_800;
const FORM_ROWS = { F_5500: 250_000, F_5500_SF: 700_000 };
const WORDS = 'ACME NORTH RIVER DENTAL GROUP SAVINGS PLAN MAIN STREET COUNTY MEDICAL SUPPLY LAW PARK HILL'.split(' ');

/** Makes cells of the sort that a column's name suggests. About half are blank. */
function filler(name, random) {
  const word = () => WORDS[random.below(WORDS.length)];
  if (/FOREIGN|FRGN|ADDRESS2|PREPARER|LAST_RPT|DBA|CARE_OF/.test(name)) return () => '';
  if (/NAME|ADDRESS|CITY/.test(name))
    return () => (random.chance(0.6) ? `"${word()} ${word()}${random.chance(0.3) ? ', INC.' : ''}"` : '');
  if (/DATE|TAX_PRD/.test(name)) return () => `2018-0${1 + random.below(9)}-01`;
  if (/AMT$|CNT$/.test(name)) return () => (random.chance(0.6) ? Math.floor(random.logNormal(3000, 3)) : '');
  if (/EIN|PHONE|ZIP/.test(name)) return () => (random.chance(0.6) ? 1e8 + random.below(9e8) : '');
  return () => (random.chance(0.5) ? random.below(2) : '');
}

/** The form's own rows, spread among others up to the real count. */
function padded(text, rows, year, random) {
  const [header, ...own] = text.trimEnd().split('\n');
  const fillers = header
    .split(',')
    .slice(1)
    .map((name) => filler(name, random));
  const pieces = [Buffer.from(`${header}\n`)];
  for (let row = 0, used = 0; row < rows; row++) {
    const ack = `${year + 1}1015${String(random.below(1e6)).padStart(6, '0')}SYN${rows}${String(row).padStart(7, '0')}`;
    const line =
      used < (own.length * (row + 1)) / rows ? own[used++] : `${ack},${fillers.map((fill) => fill()).join(',')}`;
    pieces.push(Buffer.from(`${line}\n`));
  }
  return Buffer.concat(pieces);
}

function zipped(filename, bytes) {
  const pieces = [];
  const zip = new Zip((_, piece) => pieces.push(piece));
  const entry = { filename, size: bytes.length, crc: crc32(bytes), compression: 8, mtime: new Date(2020, 0) };
  zip.add(entry);
  entry.ondata(null, deflateRawSync(bytes), true);
  zip.end();
  return Buffer.concat(pieces);
}

/** A digest that changes whenever the generator, or this file, would make other zips. */
function recipe() {
  const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)));
  for (const { content } of sampleFiles({ plans: 50 }).files) hash.update([...content].join(''));
  return hash.digest('hex');
}

/** The folder that holds a folder of zips for each year. They are kept until the generator changes. */
export function fullSizeFolder() {
  const folder = scratch('full-size');
  const done = join(folder, 'done');
  if (existsSync(done) && readFileSync(done, 'utf8') === recipe()) return folder;
  rmSync(folder, { recursive: true, force: true });
  console.log('Making the zips, which takes about two minutes.');
  const random = new Random(1);
  for (const { name, content } of sampleFiles({ plans: PLANS }).files) {
    const text = [...content].join('');
    const [, kind, year] = /^(.*)_(\d{4})_/.exec(name) ?? [];
    if (!YEARS.includes(Number(year))) continue;
    const bytes = FORM_ROWS[kind] ? padded(text, FORM_ROWS[kind], Number(year), random) : Buffer.from(text);
    mkdirSync(join(folder, year), { recursive: true });
    writeFileSync(join(folder, year, `${kind}_${year}_synthetic.zip`), zipped(name, bytes));
  }
  writeFileSync(done, recipe());
  return folder;
}
