import type { Response } from 'undici';

/** Why an attempt to fetch a file failed. */
export interface Setback {
  cause: string;
  /** Whether the server answered, but seems to have no such zip. */
  isAbsent?: boolean;
  /** Whether trying again now would be useless. */
  isLasting?: boolean;
  /** Whether the server sent all that it promised, but less than the rest of the file (RFC 9110, section 15.3.7). */
  isShort?: boolean;
  /** How long the server asked us to wait. */
  waitSeconds?: number;
}

const SPEAKS_OF_OUTAGE = /maintenance|unavailable|outage|try again|temporar|be back/i;

/** Retry-After is a number of seconds or a date (RFC 9110, section 10.2.3). A date is by the server's own clock. */
export function secondsToWait(headers: Pick<Response['headers'], 'get'>): number {
  const asked = headers.get('retry-after')?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(asked)) return Number(asked);
  // The oldest of the three forms of date names no zone, but is in GMT like the others.
  const timeOf = (date: string): number => Date.parse(/\d:\d\d \d{4}$/.test(date) ? `${date} GMT` : date);
  const now = timeOf(headers.get('date') ?? '') || Date.now();
  return Math.max(0, (timeOf(asked) - now) / 1000) || 0;
}

/** The setback in an answer whose status is not one of success. */
export function refusal({ status, statusText, headers }: Response): Setback {
  const cause = `the server answered ${status} ${statusText}`.trim();
  if (status === 404 || status === 410) return { cause, isAbsent: true, isLasting: true };
  return { cause, isLasting: status < 500 && ![408, 416, 429].includes(status), waitSeconds: secondsToWait(headers) };
}

/**
 * The setback in a page that came, with status 200, in place of a zip. Servers send one during maintenance, and some
 * send one for a file that they lack. It is not the second if the page says so, or if part of the zip came earlier.
 */
export function pageInstead({ headers }: Response, head: Buffer, hasPart: boolean): Setback {
  const isOutage = SPEAKS_OF_OUTAGE.test(head.toString('latin1')) || headers.has('retry-after');
  const outage = isOutage ? ', and seems to be under maintenance' : '';
  return {
    cause: `the server sent a web page or other text, not a zip${outage}`,
    isAbsent: !isOutage && !hasPart,
    waitSeconds: secondsToWait(headers),
  };
}
