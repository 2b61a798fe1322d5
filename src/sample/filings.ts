import { SYNTHETIC_MARK } from '../filings/read/layouts/schedule-sb.js';
import type { Random } from '../stats/random.js';
import { type SampleYear, YEARS } from './history.js';
import { type FormCells, formCells, type PlanDates, periodFrom, scheduleCells } from './lines.js';
import { addQuirks } from './quirks.js';

/** One filing, as DOL's files hold it. */
export interface SampleFiling {
  /** The year of the files that it lands in, which is not always its plan year. */
  fileYear: number;
  ack: string;
  form: 'F_5500' | 'F_5500_SF';
  formCells: FormCells;
  /** A 401(k) plan has none. */
  schedule?: FormCells;
}

/** Mistyped years, of the kinds found in real filings. No rates exist for them. */
const STRAY_YEARS = [2007, 1012, 1997];

/** One filing in this many has such a year. */
const STRAY_ONE_IN = 2500;

/** A few filings are made years late, on a later year's form. A few use the form of the year before. */
function fileYearOf(year: number, random: Random): number {
  const shift = random.chance(0.0016) ? 1 + random.below(5) : random.chance(0.008) ? -1 : 0;
  return YEARS.includes(year + shift) ? year + shift : year;
}

/** The three months that a plan files by themselves when it moves its plan year from January to April. */
function shortYear(row: SampleYear): SampleYear {
  const [tnc, mrc, used, contribution] = [row.tnc, row.mrc, row.used, row.contribution].map((one) =>
    Math.round(one / 4),
  );
  return { ...row, tnc, mrc, used, contribution, isFinal: false };
}

/** A function that gives the filings of each plan-year in turn. A plan may move the start of its plan year in it. */
export function filer(random: Random, firstSerial = 0): (row: SampleYear) => SampleFiling[] {
  let [serial, planYears] = [firstSerial, 0];
  return (row) => {
    const { plan, year } = row;
    const fileYear = fileYearOf(year, random);
    const filing = (day: string, version: SampleYear, period: PlanDates, isAmended = false): SampleFiling => ({
      fileYear,
      ack: `${Math.max(year, fileYear) + 1}${day}120000${SYNTHETIC_MARK}${String(serial++).padStart(13, '0')}`,
      form: row.participants < 100 ? 'F_5500_SF' : 'F_5500',
      formCells: formCells(version, period, isAmended, fileYear),
      schedule: addQuirks(scheduleCells(version, period), random),
    });
    const filings: SampleFiling[] = [];
    if (plan.startMonth === 1 && random.chance(0.001)) {
      filings.push(filing('0115', shortYear(row), periodFrom(year, 1, 3)));
      plan.startMonth = 4;
    }
    const period = periodFrom(year, plan.startMonth);
    if (++planYears % STRAY_ONE_IN === 100)
      period.begin = STRAY_YEARS[Math.floor(planYears / STRAY_ONE_IN) % STRAY_YEARS.length] + period.begin.slice(4);

    // An amended filing follows a first version that had the contribution wrong.
    const isAmended = random.chance(0.05);
    if (isAmended) filings.push(filing('0731', { ...row, contribution: Math.round(row.contribution / 2) }, period));
    filings.push(filing(isAmended ? '1215' : '1015', row, period, isAmended));
    if (random.chance(0.1)) {
      const { schedule: _, ...savings } = filing('0731', row, period);
      Object.assign(savings.formCells, { SPONS_DFE_PN: '101', TYPE_PENSION_BNFT_CODE: '2J2K', SCH_SB_ATTACHED_IND: 0 });
      filings.push(savings);
    }
    return filings;
  };
}
