// Everything that a refit does before its first fit. Arguments: the folder of zips, and the cache.
import { prepare } from '../dist/src/index.js';

await prepare(process.argv[2], { cacheDir: process.argv[3], creditBalance: 'used' });
