import { createHash } from 'node:crypto';

/** The SHA-256 of a column's values, by which a stored result is known to belong to them. */
export function digestOfValues(values: NodeJS.ArrayBufferView | readonly unknown[]): string {
  return createHash('sha256')
    .update(ArrayBuffer.isView(values) ? values : JSON.stringify(values))
    .digest('hex');
}
