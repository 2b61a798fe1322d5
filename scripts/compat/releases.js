import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The folder that holds the frozen record of each release. */
export const RELEASES = join(ROOT, 'test/compat/releases');

export const releaseNames = () => readdirSync(RELEASES).sort();
