/** Numbers are formatted to a meaningful precision, with a true minus sign. */

export const NO_VALUE = '–';

/** [decimals] Making a format takes far longer than using it. */
const fixedFormats: Intl.NumberFormat[] = [];

export function formatFixed(value: number, decimals: number): string {
  fixedFormats[decimals] ??= new Intl.NumberFormat('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  const text = fixedFormats[decimals].format(Math.abs(value));
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}

/** Rounds to about three significant digits. */
export function formatRate(value: number): string {
  const size = Math.abs(value);
  return formatFixed(value, size >= 99.95 ? 0 : size >= 9.995 ? 1 : 2);
}

export function formatPercent(share: number, decimals = 1): string {
  return `${formatFixed(100 * share, decimals)}%`;
}

/** A share in percent that is held against a limit. It is never rounded onto the limit, so that a near miss does not read as a hit. */
export function formatBeside(share: number, limit: number, decimals = 1): string {
  const differs = Math.abs(share - limit) > 1e-9;
  const isLost = differs && formatPercent(share, decimals) === formatPercent(limit, decimals);
  return isLost ? formatBeside(share, limit, decimals + 1) : formatPercent(share, decimals);
}

/** A share that the planner typed, in percent, without needless decimals. */
export function formatSetPercent(share: number): string {
  return `${Number((100 * share).toFixed(4))}%`;
}

export function withSign(text: string): string {
  return /[1-9]/.test(text) && !text.startsWith('−') ? `+${text}` : text;
}

export function formatDuration(ms: number): string {
  return ms < 90_000
    ? `${formatFixed(ms / 1000, ms < 10_000 ? 1 : 0)} s`
    : `${formatFixed(ms / 60_000, 0)} min`;
}

/** Creating a date format takes far longer than using one, and lists have thousands of dates. */
let momentFormat: Intl.DateTimeFormat | undefined;

export function formatMoment(iso: string): string {
  momentFormat ??= new Intl.DateTimeFormat('en-GB', {
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
  });
  return momentFormat.format(new Date(iso));
}

export function counted(count: number, noun: string): string {
  return `${formatFixed(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Joins phrases, as in "A, B and C". A list of more than `maxNamed` is cut short, as in "A, B, C and 5 others". */
export function listed(phrases: readonly string[], maxNamed = 4): string {
  const shown =
    phrases.length > maxNamed
      ? [...phrases.slice(0, maxNamed - 1), `${phrases.length - maxNamed + 1} others`]
      : phrases;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** A name that every file system accepts. */
export function safeFileName(name: string): string {
  return (
    name
      .replace(/[\p{Cc}<>:"/\\|?*]+/gu, ' ')
      .replace(/\s+/g, ' ')
      .replace(/^[ .]+|[ .]+$/g, '')
      .slice(0, 100) || 'Untitled'
  );
}
