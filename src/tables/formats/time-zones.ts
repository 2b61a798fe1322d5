import { momentText } from '../cells/dates.js';

/** Zones change their offset only on a quarter hour. */
const QUARTER_HOUR_MS = 900_000;

/** The minutes in an offset such as "+05:30" or "GMT-4". */
function minutesIn(offset: string): number {
  const [, sign, hours = '0', minutes = '0'] = /([+-])(\d\d?):?(\d\d)?/.exec(offset) ?? [];
  return (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes)) + 0;
}

/** Turns milliseconds since 1970 into ISO text in a zone, which is a name such as America/New_York or an offset. */
export function momentsIn(zone?: string | null): (milliseconds: number) => string {
  if (!zone || /^([+-]|UTC$|Z$)/.test(zone)) {
    const offset = minutesIn(zone ?? '');
    return (milliseconds) => momentText(milliseconds, offset);
  }
  const format = new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset', year: 'numeric' });
  const offsets = new Map<number, number>();
  return (milliseconds) => {
    const quarter = Math.floor(milliseconds / QUARTER_HOUR_MS);
    const isDate = !Number.isNaN(new Date(milliseconds).getTime());
    if (isDate && !offsets.has(quarter)) offsets.set(quarter, minutesIn(format.format(milliseconds)));
    return momentText(milliseconds, offsets.get(quarter));
  };
}
