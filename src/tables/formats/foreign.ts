/* eslint-disable no-control-regex -- The signatures of binary files hold control characters. */

/** How files that pencon cannot read begin, each with what it is and the remedy. */
const FOREIGN: [RegExp, string][] = [
  [
    /^\s*(<!--[^]*?-->\s*)?<(!doctype html|html|head|body|meta|title|table)\b/i,
    'a web page, not a table. Download the data file itself',
  ],
  [/^\s*<\?xml/, 'XML or a web page, not a table. Save the data as CSV'],
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'an old or password-protected Excel workbook. Save it as .xlsx or CSV'],
  [/^%PDF-/, 'a PDF, not a table. Use the data as CSV'],
  [/^(RDX\d|X\n\0\0)/, 'an R data file. Save it as CSV, Parquet or Stata'],
  [/^(\$FL[23]|\0{12}\xc2\xea\x81\x60|HEADER RECORD\*)/, 'an SPSS or SAS data file. Save it as CSV, Parquet or Stata'],
  [/^[f-p][\x01\x02]\x01/, 'a Stata file from before version 8. Save it again, from a newer Stata or with haven'],
  [/^FEA1\0/, 'a Feather file of version 1. Save it again, as version 2 or as Parquet'],
  [/^PARE[^\x20-\x7e]/, 'an encrypted Parquet file. Save it without encryption'],
  [
    /^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!)|^[^]{257}ustar/,
    'an archive other than zip or gzip. Unpack it first',
  ],
  [/^\s*(\{\s*"|\[\s*\{)/, 'JSON, not a table. Give the data as CSV'],
  [/\0{3}|\0[^]{0,30}\0[^]{0,30}\0/, 'not text. Give the data as CSV, .xlsx, .zip, .gz, Parquet, Stata or Arrow'],
];

/** What a file is, and what to do about it, if its first bytes show that it is not a table of text. */
export function foreignKind(head: Buffer): string | undefined {
  const start = head.toString('latin1', 0, 512);
  return FOREIGN.find(([pattern]) => pattern.test(start))?.[1];
}
