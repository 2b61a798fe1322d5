// Whether a rule can answer a question about PBGC's variable premium.
import { listed, quote } from '../common/text.js';
import { traceFacts } from '../pension/facts.js';
import type { Premium } from '../pension/rates.js';
import { kindOf } from './project.js';
import type { Rule } from './rule.js';

/** Whether a what-if sets the rate or the cap. */
export const isPremiumSet = ({ rate, cap }: Partial<Premium>): boolean => rate !== undefined || cap !== undefined;

/** Whether a rule reads, through any of its facts, the parts of the premium that are set, or either if none is. */
export function respondsTo(rule: Rule, premium: Partial<Premium>): boolean {
  const parts = (['rate', 'cap'] as const).filter((part) => premium[part] !== undefined || !isPremiumSet(premium));
  const live = 'terms' in rule ? { ...rule, terms: rule.terms.filter(({ coefficient }) => coefficient !== 0) } : rule;
  const isChanged = (name: string): boolean => parts.some((part) => name === `vrp_${part}`);
  return traceFacts(kindOf(live).needs(live), isChanged).read.length > 0;
}

/** Says that the rules of these names do not respond. */
export function cannotRespond(names: readonly string[]): string {
  const [subject, has, it] = names.length > 1 ? ['rules', 'have', 'they'] : ['rule', 'has', 'it'];
  return (
    `The ${subject} ${listed(names.map(quote), 20)} ${has} no premium term, so ${it} cannot respond to a change in ` +
    'the premium. That is no evidence that sponsors would not.'
  );
}
