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

/** The number behind each label of a text column, where its file stores labelled numbers, as Stata does. */
export function codesOf(column: Float64Array | string[]): ReadonlyMap<string, number> | undefined {
  return (column as { codes?: ReadonlyMap<string, number> }).codes;
}

/** Records the numbers behind a column's labels on the column itself, and returns the column. */
export function withCodes(column: string[], codes: ReadonlyMap<string, number> | undefined): string[] {
  return codes ? Object.assign(column, { codes }) : column;
}
