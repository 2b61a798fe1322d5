/**
 * A section of a result's assumptions. Settings that were left to each plan are given as averages, and repeated under
 * `averaged`. When the section is read back, a setting that still has that value is left to each plan again.
 */
export type Averaged<Section, Name extends string> = Omit<Section, Name> &
  Record<Name, number> & { averaged?: Partial<Record<Name, number>> };

export function withAverages<Section extends Partial<Record<Name, number>>, Name extends string>(
  section: Section,
  averages: Record<Name, number>,
): Averaged<Section, Name> {
  const unset = Object.entries(averages).filter(([name]) => section[name as Name] === undefined);
  const averaged = Object.fromEntries(unset);
  return { ...section, ...averaged, ...(unset.length > 0 && { averaged }) } as Averaged<Section, Name>;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Assumptions as they were given, less any averages that a result put in. They are not yet checked. */
export function withoutAverages(given: unknown): unknown {
  if (!isRecord(given)) return given;
  const sections = Object.entries(given).map(([name, section]) => {
    if (!isRecord(section) || !isRecord(section.averaged)) return [name, section];
    const { averaged, ...settings } = section;
    return [name, Object.fromEntries(Object.entries(settings).filter(([key, value]) => value !== averaged[key]))];
  });
  return Object.fromEntries(sections);
}
