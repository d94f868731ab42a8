const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
// RFC 3339 leaves out the sign, the skipped units and the fraction of a second that ISO 8601 has, and real APIs send.
const DURATION = /^-?P(?:\d+W|(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:[.,]\d+)?S)?)?)$/;
const MINUTES_A_DAY = 24 * 60;

export function isDate(text: string): boolean {
  const [, year = 0, month = 0, day = 0] = DATE.exec(text)?.map(Number) ?? [];
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeapYear ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return day >= 1 && day <= days;
}

export function isTime(text: string): boolean {
  const match = TIME.exec(text);
  if (!match) return false;
  const [, hour, minute, second, sign, zoneHours = 0, zoneMinutes = 0] = match;
  if (second !== '60') return true;
  // A leap second ends the day in UTC.
  const offset = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1);
  return (Number(hour) * 60 + Number(minute) - offset + 1) % MINUTES_A_DAY === 0;
}

/** A note in RFC 3339 allows a space for the `T`. */
export const isDateTime = (text: string): boolean =>
  /^.{10}[t ]/i.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11));

export const isDuration = (text: string): boolean => DURATION.test(text);

const LOOSE_TIME = /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d:\d\d)(:\d\d(?:\.\d{1,12})?)? ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;

/** ISO 8601 has shorter forms than RFC 3339, and a value in one looks right. */
export function adviseOnTime(text: string, isValid: (mended: string) => boolean): string {
  const [, day, time = '', seconds, zone = ''] = LOOSE_TIME.exec(text) ?? [];
  const offset = zone.replace(/^([+-]\d\d)(\d\d)?$/, (_, hours, minutes = '00') => `${hours}:${minutes}`);
  const mended = `${day ? `${day}T` : ''}${time}${seconds ?? ':00'}${offset || 'Z'}`;
  return isValid(mended) ? ` Write ${mended}.` : '';
}
