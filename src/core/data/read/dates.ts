import type { DateOrder } from '../read-options.ts';
import { DAY_IN_MS } from '../table.ts';

/** Days since 1970 under each order of day and month; NaN where there is no such date. */
export type DateReadings = Record<DateOrder, number> & { shortYear: boolean };

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?|[a-z]{3,9})\2(\d\d?)(?!\d)/i;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/;
const DAY_AND_NAME = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]{0,2}([a-z]{3,9})[-/., ]{0,2}(\d{4}|\d\d)(?!\d)/i;
const NAME_AND_DAY = /^([a-z]{3,9})[-/. ]{1,2}(\d\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(\d{4}|\d\d)(?!\d)/i;
const CLOCK =
  /^(?:[T:]|,? +)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s?([ap]m)?\s?(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?)?$/i;

/** The year that two digits stand for turns at 1969, as in POSIX and R. */
function fullYear(year: string): number {
  return Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900);
}

function dayNumber(yearText: string, monthText: string, dayText: string): number {
  const month = /\d/.test(monthText)
    ? Number(monthText) - 1
    : MONTHS.findIndex((name) => name.startsWith(monthText.toLowerCase()));
  const [year, day] = [fullYear(yearText), Number(dayText)];
  const time = Date.UTC(year, month, day);
  const real = year >= 1000 && month >= 0 && month < 12 && day >= 1 && time < Date.UTC(year, month + 1, 1);
  return real ? time / DAY_IN_MS : NaN;
}

/** The share of a day on a clock. A stated offset is honoured; the machine's own zone never enters. */
function dayShare(text: string): number {
  if (text === '') return 0;
  const match = CLOCK.exec(text);
  if (!match || Number(match[1]) > 24 || Number(match[2]) > 59) return NaN;
  const [, hour, minutes, seconds = '0', half, sign, zoneHours = 0, zoneMinutes = 0] = match;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const offset = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return ((hours * 60 + Number(minutes) - offset) * 60 + Number(seconds.replace(',', '.'))) / 86_400;
}

/** Reads trimmed text as a date, or gives null if it is not one under either order. */
export function readDate(text: string): DateReadings | null {
  if (text.length < 6 || text.length > 50) return null;
  const readings = (
    matched: string,
    year: string,
    month: string,
    day: string,
    mayTurn = false,
  ): DateReadings | null => {
    const share = dayShare(text.slice(matched.length));
    const dayFirst = dayNumber(year, month, day) + share;
    const monthFirst = mayTurn ? dayNumber(year, day, month) + share : dayFirst;
    if (Number.isNaN(dayFirst) && Number.isNaN(monthFirst)) return null;
    return { 'day-first': dayFirst, 'month-first': monthFirst, shortYear: year.length === 2 };
  };
  let match;
  if ((match = YEAR_FIRST.exec(text))) return readings(match[0], match[1], match[3], match[4]);
  if ((match = YEAR_LAST.exec(text))) return readings(match[0], match[4], match[3], match[1], true);
  if ((match = DAY_AND_NAME.exec(text))) return readings(match[0], match[3], match[2], match[1]);
  if ((match = NAME_AND_DAY.exec(text))) return readings(match[0], match[3], match[1], match[2]);
  return null;
}

/** A number like 20190114 as a date, or NaN. */
export function compactDate(value: number): number {
  const match = /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(String(value));
  return match ? dayNumber(match[1], match[2], match[3]) : NaN;
}
