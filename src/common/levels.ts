/**
 * The order of a text column's categories, where its file gave one, as an R factor or a pandas Categorical does. The
 * first is the base level. Some may not occur in the column.
 */
export function levelsOf(column: Float64Array | string[]): readonly string[] | undefined {
  return (column as { levels?: readonly string[] }).levels;
}

/** Records the order of a column's categories on the column itself, and returns the column. */
export function withLevels(column: string[], levels: readonly string[] | undefined): string[] {
  return levels ? Object.assign(column, { levels }) : column;
}
