// People give seconds and ISO times; the schemes count milliseconds.
import { InvalidArgumentError } from 'commander';

const ISO_TIME = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d{1,3})?)?(Z|[+-]\d\d:\d\d)$/;

export function seconds(text: string): number {
  if (/^\d{1,12}(\.\d{1,3})?$/.test(text)) return Math.round(Number(text) * 1000);
  throw new InvalidArgumentError('Give seconds in digits, with at most three decimals.');
}

export function isoTime(text: string): number {
  const day = ISO_TIME.exec(text)?.[1];
  const time = Date.parse(text);
  // Date.parse would take 30 February for a day in March.
  if (day && time >= 0 && showTime(Date.parse(day)).startsWith(day)) return time;
  throw new InvalidArgumentError('Give a time from 1970 on with its zone, such as 2030-01-31T12:00:00Z.');
}

export function showTime(time: number): string {
  return new Date(time).toJSON()?.replace('.000Z', 'Z') ?? `${time} ms after 1970`;
}

export function showSeconds(milliseconds: number): string {
  return `${milliseconds / 1000} s`;
}
