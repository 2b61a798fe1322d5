import { InputError, messageOf } from '../common/errors.js';
import { validated } from '../common/schema.js';
import { listed, quote } from '../common/text.js';
import { FORMAT_VERSION, ruleFormat, treeParameters } from './format.js';
import { NAMED_RULES, treeRule } from './named.js';
import type { Rule, TreeParameters } from './rule.js';

/** Checks the parsed contents of a rule file. */
export function toRule(name: string, contents: unknown): Rule {
  const { format, formatVersion } = (contents ?? {}) as Record<string, unknown>;
  if (format !== 'pencon-rule') {
    throw new InputError(
      `${name} is not a rule: it lacks "format": "pencon-rule". Use one of the files that pencon run writes under rules/.`,
    );
  }
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `${name} has format version ${formatVersion}, from a newer pencon; this one reads up to ${FORMAT_VERSION}. Upgrade pencon.`,
    );
  }
  return validated(
    name,
    ruleFormat,
    contents,
    'Correct it (data/rule.schema.json gives the format), or write the rule again.',
  );
}

/**
 * A checked rule, from a name (`published`, `tree` or `minimum`), the text of a rule file or its parsed contents.
 * `published` is uncalibrated: see `ruleWarnings`.
 */
export function loadRule(source: string | object): Rule {
  if (typeof source !== 'string') return toRule('The rule', source);
  const named = NAMED_RULES.get(source);
  if (named) return toRule(source, named());
  if (!source.trimStart().startsWith('{')) {
    throw new InputError(
      `${quote(source)} is not a rule. Give the text of a rule file, or one of the names ${listed([...NAMED_RULES.keys()])}.`,
    );
  }
  try {
    return toRule('The rule', JSON.parse(source.trimStart()));
  } catch (error) {
    throw error instanceof SyntaxError ? new InputError(`The rule is not valid JSON (${messageOf(error)}).`) : error;
  }
}

/** The tree's parameters with some overridden. The overrides may stand alone or, as in a rule file, under `parameters`. */
export function toTreeParameters(name: string, overrides: unknown): TreeParameters {
  const given = (overrides as { parameters?: unknown })?.parameters ?? overrides;
  const isObject = typeof given === 'object' && given !== null && !Array.isArray(given);
  const remedy = 'data/tree.json lists the parameters; shares and rates are fractions.';
  return validated(name, treeParameters, isObject ? { ...treeRule().parameters, ...given } : given, remedy);
}
