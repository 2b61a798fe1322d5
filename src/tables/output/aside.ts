import { lstatSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { sha256OfBytes } from '../containers/bytes.js';

/** A file's SHA-256, or "" if it cannot be read. */
export async function digestOf(path: string): Promise<string> {
  return sha256OfBytes(path).catch(() => '');
}

/** The name of a file that was set aside. A folder of inputs is read without these. */
export const SET_ASIDE = /\.kept-\d+(\.|$)/;

/** Where to keep a file that must make way, such as `panel.kept-1.csv`. The same contents are kept only once. */
export async function asidePath(path: string, sha256: string): Promise<string> {
  for (let n = 1; ; n++) {
    const aside = join(dirname(path), basename(path).replace(/(\.[ct]sv\.gz|\.[^.]+)?$/i, `.kept-${n}$1`));
    const there = lstatSync(aside, { throwIfNoEntry: false });
    if (!there || (there.isFile() && sha256 && (await digestOf(aside)) === sha256)) return aside;
  }
}
