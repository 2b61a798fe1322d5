import type { ZodMiniType } from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { InputError } from './errors.js';
import { quote } from './text.js';

const MAX_DEPTH = 200;

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth >= MAX_DEPTH || Object.values(value).some((part) => isTooDeep(part, depth + 1));
}

/** Checks a value against a schema. The refusal names the first fault's place and what stands there. */
export function validated<T>(name: string, schema: ZodMiniType<T>, value: unknown, remedy: string): T {
  if (isTooDeep(value, 0)) throw new InputError(`${name} is nested more than ${MAX_DEPTH} deep, which is the limit.`);
  const result = schema.safeParse(value, { error: english().localeError });
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  const found = path.reduce((part, key) => (part as Record<PropertyKey, unknown> | undefined)?.[key], value);
  const shown =
    found === undefined
      ? ' is missing'
      : typeof found === 'object'
        ? ''
        : ` is ${typeof found === 'string' ? quote(found) : found}`;
  const place = path.length > 0 ? `, ${path.map(String).join('.')}${shown}` : '';
  throw new InputError(`${name}${place}: ${message.replace(/^Invalid input: /, '')}. ${remedy}`);
}
