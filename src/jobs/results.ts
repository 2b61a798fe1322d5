import { join } from 'node:path';
import type { Report } from '../report/document.js';
import type { Provenance } from '../report/provenance.js';
import type { Rule } from '../rules/rule.js';
import { toJson } from '../tables/formats/json.js';
import type { OutputFile } from '../tables/output.js';
import type { BadRow } from '../tables/table.js';
import { badRowsFile, badRowsIn } from './bad-rows.js';

/** What every folder of results holds. The charts' libraries are slow to load, so they wait until now. */
export async function resultFiles(
  folder: string,
  result: Provenance & { badRows?: BadRow[] },
  report: Report,
  rules: readonly Rule[] = [],
): Promise<OutputFile[]> {
  const { reportFiles } = await import('../report/files.js');
  return [
    ...reportFiles(report, folder),
    { path: join(folder, 'results.json'), content: toJson(result) },
    ...rules.map((rule) => ({ path: join(folder, 'rules', `${rule.name}.json`), content: toJson(rule) })),
    ...badRowsFile(badRowsIn(folder), result.badRows ?? []),
  ];
}
