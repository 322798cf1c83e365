import { parseNumber } from '@shared/base/numbers';
import { METRES_PER_UNIT } from '@shared/features/importing/preview';

// Parses numbers with units, as they are written in tables.

/** Maps the name of each unit of a quantity, in lower case, to its conversion to Cellwright's unit. */
export type Units = ReadonlyMap<string, (value: number) => number>;

/** 1,250 and 1.250 are each a little over one in some countries, and over a thousand in others. */
export const AMBIGUOUS = /^([-+−]?[1-9]\d{0,2})([.,])(\d{3})(?![\d.,eE])/;

/** Builds the map from each unit's names, separated by spaces. The first unit is Cellwright's own. */
export function unitsOf(...units: [names: string, convert: (value: number) => number][]): Units {
  const lists = units.map(([names, convert]) => names.split(' ').map((name) => [name, convert] as const));
  // Messages quote the first few names, so each unit's usual name comes before any alias.
  return new Map([...lists.map(([usual]) => usual), ...lists.flat()]);
}

export const LENGTH_UNITS = unitsOf(
  ['m meter meters metre metres mètres metros metri м 米', (value) => value],
  ['cm centimeters centimetres см', (value) => value * METRES_PER_UNIT.cm],
  ['mm millimeter millimeters millimetres мм', (value) => value * METRES_PER_UNIT.mm],
  ["ft feet foot ' ′", (value) => value * METRES_PER_UNIT.ft],
  ['in inch inches " ″', (value) => value * METRES_PER_UNIT.in],
  ['dm', (value) => value * METRES_PER_UNIT.dm],
  ['yd yards', (value) => 3 * value * METRES_PER_UNIT.ft],
  ['km', (value) => 1000 * value],
);

/** The mark that the table's unambiguous numbers use for decimals, if they agree. */
export function decimalMark(texts: string[]): string | undefined {
  const marks = new Set(
    texts.flatMap((text) =>
      AMBIGUOUS.test(text) ? [] : (/^[-+−]?[\d\s']*(?:[.,]\d{3})?([.,])\d+[^\d.,]*$/.exec(text)?.[1] ?? []),
    ),
  );
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** The value in Cellwright's unit. A unit after the number overrules the unit in the header. */
export function quantity(typed: string, units: Units, headerUnit: string): number | undefined {
  // Accountants' spreadsheets write -3.5 as (3.5) or 3.5-.
  const text = typed.normalize('NFKC').replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2');
  const end = text.search(/\d[^\d]*$/) + 1;
  const bare = parseNumber(text);
  const value = bare ?? parseNumber(text.slice(0, end));
  const unit = bare === null ? text.slice(end).trim().toLowerCase() : headerUnit;
  const converted = value === null ? undefined : unit === '' ? value : units.get(unit)?.(value);
  return Number.isFinite(converted) ? converted : undefined;
}
