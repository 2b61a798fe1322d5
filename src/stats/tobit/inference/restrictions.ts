import { attempt, InputError } from '../../../common/errors.js';
import { quote, suggestion } from '../../../common/text.js';
import { isCall, parseSyntax, type Syntax } from '../../formula/syntax.js';

/** Σ weight × coefficient + constant, with the constant last. As a restriction, it is said to be zero. */
export type LinearForm = number[];

/** The coefficients that can be tested. `terms` gives the formula term that each belongs to. */
export interface Testable {
  names: readonly string[];
  terms: readonly string[];
}

const MAX_LENGTH = 20_000;

/** What is left of a restriction between its operators: a number, or else a word with any brackets of its own. */
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const WORD = String.raw`[^-+*/=,()<>!](?:[^-+*/=,()<>!]|\([^)]*\))*`;

/** A name that stands alone or is set to a number, which may then be a term with several coefficients. */
const ALONE = new RegExp(`^\`(\\d+)\`(?:==?([-+]?${NUMBER}))?$`);
const ADVICE = 'Write equalities such as a = b or a + b = 1, parted by commas.';

/** A name without the spaces and quotes that can be typed in several ways. */
const compact = (text: string): string => text.replace(/[\s`]/g, '').replaceAll("'", '"');

const combined = (a: LinearForm, times: number, b: LinearForm): LinearForm => a.map((part, i) => part + times * b[i]);

const isConstant = (form: LinearForm): boolean => form.slice(0, -1).every((weight) => weight === 0);

function unknownName(name: string, { names }: Testable): InputError {
  return new InputError(`The fit has no coefficient ${quote(name)}. ${suggestion(name, names)}`);
}

/** Says that a coefficient, or each coefficient of a term, has this value. */
export function fixedAt(name: string, value: number, testable: Testable): LinearForm[] {
  const { names, terms } = testable;
  const found = names.flatMap((other, i) => (other === name || terms[i] === name ? [i] : []));
  if (found.length === 0) throw unknownName(name, testable);
  if (!Number.isFinite(value)) throw new InputError(`The value to test ${quote(name)} against must be a number.`);
  return found.map((position) => [...names.map((_, i) => Number(i === position)), -value]);
}

/**
 * Reads restrictions such as `a = b`, `a + 2 * b = 1, c` or `a = b = c`. One with no "=" is said to be zero. A
 * coefficient's name may hold any character, so the names are matched as they stand, the longest first.
 */
export function parseRestrictions(source: string, testable: Testable): LinearForm[] {
  const { names, terms } = testable;
  const fault = (problem: string): InputError => new InputError(`In the test ${quote(source)}: ${problem}`);
  if (source.length > MAX_LENGTH) throw fault(`the limit is ${MAX_LENGTH} characters.`);
  const known = [...new Set([...names, ...terms])];
  // Two names may differ only in their spaces, and then the one that was typed is meant.
  known.sort((a, b) => compact(b).length - compact(a).length || +source.includes(b) - +source.includes(a));
  const keys = known.map(compact);
  const anyName = keys.map((key) => key.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
  const parts = new RegExp(`(${anyName})(?=[-+*/=,)]|$)|${NUMBER}|(${WORD})`, 'g');
  // Each name gives way to its place in the list, which the parser of formulas can read.
  const plain = compact(source).replace(parts, (part, key?: string, word?: string) => {
    if (word !== undefined) throw unknownName(word, testable);
    return key === undefined ? part : `\`${keys.indexOf(key)}\``;
  });
  const constant = (value: number): LinearForm => [...names.map(() => 0), value];

  function toForm(node: Syntax | InputError): LinearForm {
    if (node instanceof InputError)
      throw fault(/nested/.test(node.message) ? node.message : `it is not understood. ${ADVICE}`);
    if (node.kind === 'number') return constant(Number(node.text));
    if (node.kind === 'name') {
      const name = known[Number(node.text)];
      const [form, ...others] = fixedAt(name, 0, testable);
      if (others.length === 0) return form;
      throw fault(`${name} has several coefficients. Name one of them, or test the term alone.`);
    }
    if (!isCall(node, '(', '+', '-', '*', '/')) throw fault(`${quote(node.text)} is not understood. ${ADVICE}`);
    const [right, left = constant(0)] = node.args.map(toForm).reverse();
    if (!isCall(node, '*', '/')) return combined(left, node.text === '-' ? -1 : 1, right);
    if (isConstant(right)) return combined(constant(0), right.at(-1)! ** (node.text === '/' ? -1 : 1), left);
    if (isConstant(left) && node.text === '*') return combined(constant(0), left.at(-1)!, right);
    throw fault('coefficients cannot be multiplied or divided by each other. For a / b = 2, write a = 2 * b.');
  }

  const forms = plain.split(',').flatMap((restriction) => {
    const [, place, value = 0] = ALONE.exec(restriction) ?? [];
    if (place) return fixedAt(known[Number(place)], Number(value), testable);
    const sides = restriction.split(/==?/).map((side) => toForm(attempt(() => parseSyntax(side))));
    return sides.length === 1 ? sides : sides.slice(1).map((side, i) => combined(sides[i], -1, side));
  });
  if (forms.some(isConstant)) throw fault('one of its parts says nothing about any coefficient.');
  if (!forms.flat().every(Number.isFinite)) throw fault('it divides by zero, or holds too large a number.');
  return forms;
}

/** Leaves out the restrictions that follow from earlier ones, as a = c does from a = b and b = c. */
export function independent(forms: readonly LinearForm[]): LinearForm[] {
  const pivots: { form: LinearForm; at: number }[] = [];
  return forms.filter((given) => {
    let form = given;
    for (const pivot of pivots) {
      const times = form[pivot.at] / pivot.form[pivot.at];
      form = combined(form, -times, pivot.form).map((part, i) =>
        Math.abs(part) < 1e-12 * Math.abs(form[i]) ? 0 : part,
      );
    }
    if (!isConstant(form)) return pivots.push({ form, at: form.findIndex((weight) => weight !== 0) });
    if (form.at(-1) === 0) return false;
    throw new InputError('The restrictions of the test contradict each other. Remove one.');
  });
}
