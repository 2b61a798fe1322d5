import { pick } from '../../../common/column.js';
import { valuesOf } from '../../numerics/basis.js';
import type { Likelihood } from '../solve/row-terms.js';

/** Some groups' rows, copied so that each group's numbers lie together. */
export interface GroupRows {
  meanCount: number;
  /** The number of columns: x, then v. */
  width: number;
  /** Row by row, each row's columns. */
  design: Float64Array;
  outcomes: Float64Array;
  sides: Int8Array;
  /** How many times each row counts within its group. */
  rowWeights: Float64Array;
  /** How many times each group counts. */
  groupWeights: Float64Array;
  /** Each group's first row here, and then the number of rows. */
  starts: Uint32Array;
  /** Each group's first row in the sample. */
  origins: Uint32Array;
  largest: number;
}

/** A frequency weight repeats a row within its group, while a sampling weight belongs to the whole group. */
export function packGroups({ problem, scaleAxes }: Likelihood, members: Uint32Array[], isSampling: boolean): GroupRows {
  const { axes, sample } = problem;
  const starts = new Uint32Array(members.length + 1);
  members.forEach((own, group) => (starts[group + 1] = starts[group] + own.length));
  const rows = new Uint32Array(starts[members.length]);
  members.forEach((own, group) => rows.set(own, starts[group]));
  const columns = [...axes.slice(0, -1), ...scaleAxes];
  const width = columns.length;
  const design = new Float64Array(rows.length * width);
  columns.forEach(({ values, shift, scale }, column) => {
    for (let i = 0; i < rows.length; i++) design[i * width + column] = (values[rows[i]] - shift) * scale;
  });
  const origins = Uint32Array.from(members, (own) => own[0]);
  const weightsOf = (some: Uint32Array, isWeighted: boolean): Float64Array =>
    isWeighted && sample.weights ? pick(sample.weights, some) : new Float64Array(some.length).fill(1);
  return {
    meanCount: axes.length - 1,
    width,
    design,
    outcomes: valuesOf(axes.at(-1)!, rows),
    sides: new Int8Array(rows.length).map((_, i) => sample.sides[rows[i]]),
    rowWeights: weightsOf(rows, !isSampling),
    groupWeights: weightsOf(origins, isSampling),
    starts,
    origins,
    largest: members.reduce((most, own) => Math.max(most, own.length), 0),
  };
}
