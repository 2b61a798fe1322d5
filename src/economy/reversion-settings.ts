import * as z from 'zod/mini';
import paper from '../../data/pang-warshawsky.json' with { type: 'json' };
import { between, flag, ranged, whole } from '../funding/settings.js';

/** The `reversion` section of the assumptions file. */
export const reversionSettings = z.strictObject({
  riskAversion: ranged(0, 20, paper.sponsor.riskAversion),
  substitution: ranged(0.02, 0.9, paper.sponsor.substitution),
  discountFactor: ranged(0.5, 1, paper.sponsor.discountFactor),
  reversionPower: ranged(0.1, 1, paper.sponsor.reversionPower),
  contributionPower: ranged(1, 5, paper.sponsor.contributionPower),
  federalTax: ranged(0, 0.7, paper.taxes.federal),
  stateTax: ranged(0, 0.2, paper.taxes.state),
  switchAt: between(0.5, 3),
  switchTo: ranged(0, 1, paper.cases.conservative.changes.economy.equityShare),
  presentValueRate: between(0, 0.3),
  negativeBases: flag(true),
  surplusOffsetsNormalCost: flag(false),
  rateChangeFromMean: flag(true),
  valuesFuturePayoffs: flag(false),
  gridPoints: whole(40, 2000, 160),
});
