import { createCipheriv } from 'node:crypto';
import { runsOf } from './columns.js';

/**
 * A 128-bit checksum of a column's values, by which a stored result is known to belong to them. It is AES-GCM's tag
 * under a key of zeros, which is five times as fast as SHA-256. It catches any accidental change, but not a forgery.
 */
export function digestOfValues(values: NodeJS.TypedArray | readonly string[]): string {
  const bytes = ArrayBuffer.isView(values)
    ? Buffer.from(values.buffer, values.byteOffset, values.byteLength)
    : Buffer.from(JSON.stringify(runsOf(values)));
  const cipher = createCipheriv('aes-128-gcm', Buffer.alloc(16), Buffer.alloc(12));
  cipher.setAAD(bytes);
  cipher.final();
  return cipher.getAuthTag().toString('hex');
}
