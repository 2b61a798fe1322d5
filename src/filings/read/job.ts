import type { Outcome } from '../../pension/panel.js';
import type { TableOptions } from '../../tables/options.js';
import type { InputFile } from './input-files.js';
import type { Mapping } from './layouts/column-names.js';

/** Everything that can change what is read from a file. */
export interface ParseSettings extends TableOptions {
  mapping: Mapping;
  premiumMapping: Mapping;
  outcome: Outcome;
  /** Further columns to carry into the panel. */
  extra: readonly string[];
}

/** One input file, and all that is needed to read it. */
export interface Job extends InputFile {
  sha256: string;
  settings: ParseSettings;
  /** Whether a prepared panel is parsed, or only recognised. */
  readsPanels: boolean;
  /** A function cannot go to another thread, so it is given only where there is one thread. */
  onBytes?(count: number): void;
}
