/** How an option is written on the command line. */
export interface OptionSpec {
  /** As the help shows it, such as `--rates <file>`. */
  flag: string;
  help: string;
  /** How its text is read. A `list` is parted by commas; it and a `repeated` flag may be given more than once. */
  parse?: 'number' | 'numberOrWord' | 'list' | 'repeated';
  choices?: readonly string[];
}

/** A spec for every option of an interface, or `null` for one that has no flag of its own. The compiler checks that none is missed. */
export type OptionSpecs<Options> = Record<keyof Options, OptionSpec | null>;

/** Separates the options that have a spec from the rest. */
export function splitOptions<Known extends object, All extends Known>(
  specs: OptionSpecs<Known>,
  options: All,
): [Known, Omit<All, keyof Known>] {
  const part = (isKnown: boolean): object =>
    Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(specs, name) === isKnown));
  return [part(true) as Known, part(false) as Omit<All, keyof Known>];
}
