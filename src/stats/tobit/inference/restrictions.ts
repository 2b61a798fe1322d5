import { InputError } from '../../../common/errors.js';
import { quote, suggestion } from '../../../common/text.js';

/** Σ weight × coefficient + constant, with the constant last. As a restriction, it is said to be zero. */
export type LinearForm = number[];

/** The coefficients that can be tested. `terms` gives the formula term that each belongs to. */
export interface Testable {
  names: readonly string[];
  terms: readonly string[];
}

const MAX_LENGTH = 20_000;
const MAX_DEPTH = 50;
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;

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
  const known = [...new Set([...names, ...terms])].map((name) => ({ name, key: compact(name) }));
  known.sort((a, b) => b.key.length - a.key.length);
  const constant = (value: number): LinearForm => [...names.map(() => 0), value];
  let rest = compact(source);

  function take(symbol: string): boolean {
    const isThere = rest.startsWith(symbol);
    if (isThere) rest = rest.slice(symbol.length);
    return isThere;
  }

  function nextName(): string | undefined {
    const found = known.filter(({ key }) => rest.startsWith(key) && /^([-+*/=,)]|$)/.test(rest.slice(key.length)));
    // Two names may differ only in their spaces, and then the one that was typed is meant.
    return (found.find(({ name, key }) => key === found[0].key && source.includes(name)) ?? found[0])?.name;
  }

  function operand(depth: number): LinearForm {
    if (depth > MAX_DEPTH) throw fault(`it is nested more than ${MAX_DEPTH} deep.`);
    const name = nextName();
    if (name !== undefined) {
      const forms = fixedAt(name, 0, testable);
      if (forms.length > 1) throw fault(`${name} has several coefficients. Name one of them, or test the term alone.`);
      take(compact(name));
      return forms[0];
    }
    const number = NUMBER.exec(rest)?.[0];
    if (number !== undefined && take(number)) return constant(Number(number));
    if (take('-')) return combined(constant(0), -1, operand(depth + 1));
    if (take('+')) return operand(depth + 1);
    const word = /^([^-+*/=,()<>!]|(?<=.)\([^)]*\))+/.exec(rest)?.[0];
    if (word !== undefined) throw unknownName(word, testable);
    const inner = take('(') ? sum(depth + 1) : undefined;
    if (inner && take(')')) return inner;
    throw fault('write it as in a = b, or a + b = 1.');
  }

  function product(depth: number): LinearForm {
    let form = operand(depth);
    while (/^[*/]/.test(rest)) {
      const isDivision = !take('*') && take('/');
      const other = operand(depth);
      if (isConstant(other)) form = combined(constant(0), other.at(-1)! ** (isDivision ? -1 : 1), form);
      else if (isConstant(form) && !isDivision) form = combined(constant(0), form.at(-1)!, other);
      else throw fault('coefficients cannot be multiplied or divided by each other. For a / b = 2, write a = 2 * b.');
    }
    return form;
  }

  function sum(depth: number): LinearForm {
    let form = product(depth);
    while (/^[-+]/.test(rest)) form = combined(form, 1, product(depth));
    return form;
  }

  function restriction(): LinearForm[] {
    const name = nextName();
    const alone = name !== undefined && /^(?:==?([-+]?[\d.][\d.e+-]*))?(?=,|$)/i.exec(rest.slice(compact(name).length));
    if (alone && !Number.isNaN(Number(alone[1] ?? 0)) && take(compact(name) + alone[0]))
      return fixedAt(name, Number(alone[1] ?? 0), testable);
    const sides = [sum(0)];
    while (take('==') || take('=')) sides.push(sum(0));
    return sides.length === 1 ? sides : sides.slice(1).map((side, i) => combined(sides[i], -1, side));
  }

  const forms = restriction();
  while (take(',')) forms.push(...restriction());
  if (rest !== '') throw fault(`${quote(rest)} is not understood. Write equalities such as a = b, parted by commas.`);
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
