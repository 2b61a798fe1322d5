/** Sizes past which a table is refused. DOL's largest file has about 200 columns and unzips to under 1 GB. */
export const LIMITS = {
  fieldBytes: 128 * 1024,
  rowBytes: 4 * 1024 ** 2,
  columns: 16_384,
  unzippedBytes: 8 * 1024 ** 3,
  /** Workbooks, Arrow, Parquet and Stata files, and archives inside archives are held in memory. */
  inMemoryBytes: 512 * 1024 ** 2,
  /** A small compressed file of those kinds could otherwise stand for more rows or bytes than memory holds. */
  inMemoryRows: 20_000_000,
  unpackedBytes: 2 * 1024 ** 3,
  zipEntries: 10_000,
  archiveDepth: 2,
  folderTables: 10_000,
  folderDepth: 8,
  /** The header must be among this many first lines. */
  headerLines: 50,
  jsonBytes: 4 * 1024 ** 2,
  jsonDepth: 200,
};

export function sizeText(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log(bytes) / Math.log(1024) + 1e-9));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${['bytes', 'KiB', 'MiB', 'GiB'][power]}`;
}
