import { InputError } from '../../common/errors.js';
import { wholeNumber } from '../../common/text.js';
import type { Cells } from '../table.js';
import { type ColumnReader, type ColumnSetting, type Findings, noteFault } from './column-reader.js';
import { CellError, readNumber } from './numbers.js';

const DASH = /^[-–—−]$/;
/** A thousands separator, a dollar sign or a negative amount in brackets. */
const ACCOUNTING_FORMAT = /^\$|^\([\d$].*\)$|^-?[1-9]\d{0,2}((,\d{3})+(\.\d+)?|(\.\d{3})+,\d+|(\.\d{3}){2,})$/;
const USUAL_CODES = [-99, -999, -9999];

/** Whether any cell shows that a table was saved in one of a spreadsheet's accounting formats. */
export function showsAccounting(cells: readonly string[]): boolean {
  return cells.some((text) => text.length > 2 && ACCOUNTING_FORMAT.test(text) && readNumber(text));
}

/** Accounting formats show zero as a dash. Other tables use a dash for "unknown", so it needs evidence. */
function dashReader({ where, sample, warn }: ColumnSetting, isAccounting: () => boolean): () => number {
  let isZero: boolean | undefined;
  return () => {
    isZero ??= isAccounting() && !sample.some((text) => /\d/.test(text) && readNumber(text)?.point === 0);
    if (!isZero) throw new CellError('could mean zero or "unknown". Write 0 for zero, or name the dash with --na.');
    warn(`${where}: a dash is read as zero, as in an accounting format. If it means "unknown", give --na "-".`);
    return 0;
  };
}

/** Reads a block's numbers, and says which of them had a % sign. Those come as fractions. */
function blockReader(
  setting: ColumnSetting,
  isAccounting: () => boolean,
): (cells: Cells, findings: Findings) => { values: Float64Array; percents: Set<number> } {
  const { codes, notation } = setting;
  const readDash = dashReader(setting, isAccounting);
  return (cells, findings) => {
    const values = cells.plainNumbers(notation.mark === 'point');
    const percents = new Set<number>();
    const hasCodes = codes.numbers.size > 0;
    for (let i = 0; i < values.length; i++) {
      if (values[i] !== Infinity && !(hasCodes && codes.numbers.has(values[i]))) continue;
      const text = cells.text(i);
      values[i] = NaN;
      try {
        if (codes.check(text, true)) {
          if (text !== '') findings.unknown.push(i);
        } else if (DASH.test(text)) values[i] = readDash();
        else {
          const { value, isPercent } = notation.read(text);
          if (isPercent) percents.add(i);
          if (!isPercent && codes.numbers.has(value)) findings.unknown.push(i);
          else values[i] = value;
        }
      } catch (error) {
        noteFault(findings, i, error);
      }
    }
    return { values, percents };
  };
}

function isMarkInDoubt({ sample, notation }: ColumnSetting): boolean {
  return sample.some((text) => notation.isUndecidedBy(text));
}

function warnOfUsualCodes({ where, sample, warn }: ColumnSetting): void {
  const negatives = new Set(sample.filter((text) => text[0] === '-').map(Number));
  const [code] = negatives;
  if (negatives.size === 1 && USUAL_CODES.includes(code))
    warn(`${where}: ${code} is read as a number. If it means "unknown", give --na ${code}.`);
}

/** Reads numbers. It refuses a column that has both 5% and 5, since the bare number may or may not be a percentage. */
export function numberReader(setting: ColumnSetting, isAccounting: () => boolean): ColumnReader {
  const readBlock = blockReader(setting, isAccounting);
  let hasSigns = setting.sample.some((text) => text.endsWith('%'));
  let hasBare = false;
  warnOfUsualCodes(setting);
  return {
    isInDoubt: isMarkInDoubt(setting),
    read(cells, findings) {
      const { values, percents } = readBlock(cells, findings);
      if (hasBare && percents.size === 0) return values;
      for (let i = 0; i < values.length; i++) {
        if (!values[i]) continue;
        const hasSign = percents.has(i);
        const contrast = hasSign
          ? 'has a % sign, while others in its column have none'
          : 'has no % sign, while others in its column have';
        if (hasSign ? hasBare : hasSigns) findings.faults.set(i, `${contrast}. Write them all one way.`);
        else if (hasSign) hasSigns = true;
        else hasBare = true;
      }
      return values;
    },
  };
}

/**
 * Reads ratios as fractions. Bare numbers are percentages if their median is over ten times the `typical` fraction.
 * That is judged from the column's first values, and checked against all of them at the end.
 */
export function ratioReader(setting: ColumnSetting, typical: number): ColumnReader {
  const { where, sample, notation, warn } = setting;
  const readBlock = blockReader(setting, () => false);
  const threshold = 10 * typical;
  const sizes = sample.flatMap((text) => {
    const reading = readNumber(text);
    return reading && !reading.isPercent ? Math.abs(reading[notation.mark ?? 'point']) || [] : [];
  });
  let median: number | undefined = sizes.sort((a, b) => a - b)[sizes.length >> 1];
  let [large, small] = [0, 0];
  return {
    isInDoubt: isMarkInDoubt(setting) || (median > threshold / 4 && median < threshold * 3),
    read(cells, findings) {
      const { values, percents } = readBlock(cells, findings);
      for (let i = 0; i < values.length; i++) {
        if (!values[i] || (percents.size > 0 && percents.has(i))) continue;
        const size = Math.abs(values[i]);
        median ??= size;
        if (size > threshold) large++;
        else small++;
        // Rounding makes 82.07 give the same double as 0.8207.
        if (median > threshold) values[i] = Math.round(values[i] * 1e10) / 1e12;
      }
      return values;
    },
    finish() {
      const isPercent = median! > threshold;
      const [agreeing, others] = isPercent ? [large, small] : [small, large];
      const mixture = `${wholeNumber(large)} values look like percentages and ${wholeNumber(small)} like fractions`;
      if (others > agreeing) throw new InputError(`${where}: ${mixture}. Write them all one way, or with a % sign.`);
      if (others >= 5 && 4 * others >= agreeing)
        warn(`${where}: ${mixture}. All are read as ${isPercent ? 'percentages' : 'fractions'}.`);
    },
  };
}
