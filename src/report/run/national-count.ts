import pbgc from '../../../data/insured-plans.json' with { type: 'json' };
import { percent } from '../../common/quantities.js';
import type { Study } from '../../study/types.js';
import { cell, countCell } from '../cells.js';
import type { ReportTable } from '../document.js';
import { fullYears } from './wording.js';

const INSURED: Partial<Record<number, number>> = pbgc.years;

/** A panel is taken to be national if in some year it has at least this share of the plans that PBGC insures. */
const NATIONAL_SHARE = 0.5;

/** The panel's count of plans beside PBGC's. A panel that is not national has no such table. */
export function nationalCountTable(study: Study): ReportTable[] {
  const years = fullYears(study).flatMap(({ year, plans }) => {
    const insured = INSURED[year];
    return insured ? { year, plans, insured } : [];
  });
  if (!years.some(({ plans, insured }) => plans >= NATIONAL_SHARE * insured)) return [];
  return [
    {
      kind: 'table',
      id: 'insured-plans',
      title: 'Plans in the panel, and single-employer plans that PBGC insures',
      note:
        "PBGC's counts are from its data tables of 2024. The exclusions should leave the panel somewhat short of them. " +
        'A share over 100% means that the panel holds uninsured plans, as it does under --keep-uninsured or without the short forms.',
      columns: ['Plan year', 'In the panel', 'Insured by PBGC', 'Share'],
      rows: years.map(({ year, plans, insured }) => [
        String(year),
        countCell(plans),
        countCell(insured),
        cell(plans / insured, percent),
      ]),
    },
  ];
}
