import { beforeRelief } from './before-relief.js';
import { erisa } from './erisa.js';
import { friedman } from './friedman.js';
import { obra } from './obra.js';
import { pbgc } from './pbgc.js';
import { ppa } from './ppa.js';
import type { Regime } from './regime.js';
import type { RegimeSettings } from './settings.js';

export const REGIMES = {
  ppa: (settings) => ppa(settings.ppa),
  'erisa-1974': (settings) => erisa(settings.erisa),
  'obra-1987': (settings) => obra(settings.erisa),
  'pbgc-1987': (settings) => pbgc(settings.erisa),
  friedman: (settings) => friedman(settings.friedman),
  'ppa-2020': (settings) => beforeRelief(settings.ppa),
} satisfies Record<string, (settings: RegimeSettings) => Regime>;

/** Later releases may add names. */
export type RegimeName = keyof typeof REGIMES;
