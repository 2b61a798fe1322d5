import { existsSync } from 'node:fs';
import { InputError } from '../common/errors.js';
import { listed, quote } from '../common/text.js';
import { traceFacts } from '../pension/facts.js';
import { PANEL_COLUMNS } from '../pension/panel.js';
import { NAMED_RULES } from '../rules/named.js';
import { kindOf } from '../rules/project.js';
import type { Rule } from '../rules/rule.js';
import { readJson } from '../tables/formats/json.js';

/** A rule, the path of a rule file, or one of the names `published`, `tree` and `minimum`. */
export type RuleSource = Rule | string;

export async function readRule(source: RuleSource): Promise<Rule> {
  // The schema takes a tenth of a second to load, which a run with no rule files need not spend.
  const { loadRule, toRule } = await import('../rules/load.js');
  if (typeof source !== 'string' || NAMED_RULES.has(source)) return loadRule(source);
  if (existsSync(source)) return toRule(source, await readJson(source));
  throw new InputError(
    `${quote(source)} is neither a file nor a built-in rule (${listed([...NAMED_RULES.keys()])}). pencon run writes its rules as rules/<model>.json.`,
  );
}

/** The files that rules were read from, which no output may overwrite. */
export function rulePaths(sources: readonly RuleSource[]): string[] {
  return sources.filter((source) => typeof source === 'string').filter((source) => !NAMED_RULES.has(source));
}

/** The user's own columns that the rules read, which the panel must carry. */
export function ownColumns(rules: readonly Rule[]): string[] {
  const needs = rules.flatMap((rule) => kindOf(rule).needs(rule));
  return traceFacts(needs, (name) => PANEL_COLUMNS.includes(name)).lacking;
}
