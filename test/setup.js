import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll } from 'vitest';

fc.configureGlobal({ seed: 5500, numRuns: 100 });

process.env.PENCON_TEST_DIR = mkdtempSync(join(tmpdir(), 'pencon-test-'));
process.env.PENCON_CACHE = join(process.env.PENCON_TEST_DIR, 'cache');
afterAll(() => rmSync(process.env.PENCON_TEST_DIR, { recursive: true, force: true }));

// No request that a test makes may go anywhere but to the server that the test starts.
for (const name of Object.keys(process.env)) if (/^(https?|all|no)_proxy$/i.test(name)) delete process.env[name];
