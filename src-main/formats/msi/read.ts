import { InputError, naming } from '@shared/base/errors';
import { parseNumber } from '@shared/base/numbers';
import { validate } from '@shared/base/validation';
import { LIMITS } from '@shared/model/limits';
import { antennaPatternSchema, type AntennaPattern } from '@shared/model/schema';
import type { FileBytes, Warned } from '@shared/protocol/api';
import { checkFileSize } from '../bytes/size-limits';
import { readText } from '../bytes/text';

const DIPOLE_GAIN_DBI = 2.15;
/** Samples further apart than this mean that part of a cut is missing. */
const MAX_GAP_DEG = 15;

type Sample = [angleDeg: number, attenuationDb: number];

const HEADER_KEYWORDS = /^(NAME|MAKE|FREQUENCY|GAIN|COMMENT)$/;

/** A comma separates the two numbers only if nothing else does, because it may also be a decimal mark. */
function sampleOf(line: string): Sample | null {
  const spaced = line.split(/,?[\s;|]+/);
  const fields = spaced.length > 1 ? spaced : line.split(',');
  const [angleDeg, attenuationDb] = [fields[0], fields[1] ?? ''].map(parseNumber);
  if (angleDeg === null || attenuationDb === null || (spaced.length === 1 && fields.length > 2)) return null;
  return [((angleDeg % 360) + 360) % 360, attenuationDb];
}

interface Sections {
  header: Map<string, string>;
  cuts: Map<string, Sample[]>;
}

function splitSections(text: string): Sections {
  const [header, cuts] = [new Map<string, string>(), new Map<string, Sample[]>()];
  let cut: Sample[] | undefined;
  text.split(/\r\n?|\n/).forEach((raw, index) => {
    // A spreadsheet quotes fields, and pads short rows with separators.
    const line = raw.replaceAll('"', '').replace(/^[\s;|]+|(?<![\s,;|])[\s,;|]+$/g, '');
    if (line === '') return;
    const [first, ...rest] = line.replace(/^(\w+)\s*[:=,|]/, '$1 ').split(/[\s;]+/);
    const keyword = first.toUpperCase();
    if (keyword === 'HORIZONTAL' || keyword === 'VERTICAL') {
      // A title may begin with one of these words too, but has no values under it.
      if (cuts.get(keyword)?.length)
        throw new InputError(
          `line ${index + 1}: there is a second ${keyword} cut. Give each pattern a file of its own.`,
        );
      cuts.set(keyword, (cut = []));
    } else if (cut && /^[-+−.,\d]/.test(line)) {
      const sample = sampleOf(line);
      if (!sample)
        throw new InputError(`line ${index + 1}: "${line.slice(0, 40)}" is not an angle and an attenuation.`);
      cut.push(sample);
    } else {
      // Some files give the name as their first line, without its keyword.
      if (header.size === 0 && !HEADER_KEYWORDS.test(keyword)) header.set('NAME', line);
      header.set(keyword, rest.join(' '));
    }
  });
  return { header, cuts };
}

/** Interpolates a cut to one value per degree, whatever the file's steps. */
function resample(name: string, samples: Sample[] = [], warnings: string[]): number[] {
  if (samples.length === 0)
    throw new InputError(`there is no ${name} cut, so this is not an MSI antenna file.`);
  const sorted = samples.toSorted((a, b) => a[0] - b[0]);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const ring: Sample[] = [[last[0] - 360, last[1]], ...sorted, [first[0] + 360, first[1]]];
  const gap = ring.findIndex(([angleDeg], i) => i > 0 && angleDeg - ring[i - 1][0] > MAX_GAP_DEG);
  if (gap > 0)
    throw new InputError(
      `the ${name} cut has no values after ${(ring[gap - 1][0] + 360) % 360}°. Is the file cut short?`,
    );
  const asGains = sorted.every(([, value]) => value <= 0) && sorted.some(([, value]) => value < 0);
  if (asGains) warnings.push(`The ${name} cut is negative throughout, and was taken as gain below the peak.`);
  else if (sorted.some(([, value]) => value < -0.5))
    throw new InputError(
      `the ${name} cut has values of both signs, but must give the attenuation below the peak.`,
    );
  return Array.from({ length: 360 }, (_, degree) => {
    const next = ring.findIndex(([angleDeg]) => angleDeg > degree);
    const [[a0, v0], [a1, v1]] = [ring[next - 1], ring[next]];
    return Math.max(0, (asGains ? -1 : 1) * (v0 + ((v1 - v0) * (degree - a0)) / (a1 - a0)));
  });
}

function leadingNumber(text: string): number | null {
  return parseNumber(text.match(/^[-+−]?\d*[.,]?\d+(?![.,]?\d)/)?.[0] ?? '');
}

/** Reads an MSI or Planet antenna file. The cuts already include the electrical tilt, so TILT is not read. */
export function readMsi({
  name: fileName,
  bytes,
}: FileBytes): { pattern: Omit<AntennaPattern, 'id'> } & Warned {
  return naming(fileName, () => {
    checkFileSize(bytes.length, LIMITS.antennaFileBytes);
    const warnings: string[] = [];
    const text = readText(bytes, (warning) => warnings.push(warning));
    if (text.trim() === '') throw new InputError('the file is empty.');
    const { header, cuts } = splitSections(text);
    const [horizontalDb, verticalDb] = ['HORIZONTAL', 'VERTICAL'].map((name) =>
      resample(name, cuts.get(name), warnings),
    );
    const gainText = header.get('GAIN') ?? '';
    const gain = leadingNumber(gainText);
    if (gain === null)
      throw new InputError(
        gainText ? `GAIN is "${gainText.slice(0, 40)}", which is not a number.` : 'there is no GAIN.',
      );
    if (!/db[id]/i.test(gainText))
      warnings.push('GAIN has no unit, and was taken as dBd, as the format says.');
    const frequencyText = header.get('FREQUENCY') ?? '';
    const frequency = leadingNumber(frequencyText) ?? 0;
    const { id, ...pattern } = validate(antennaPatternSchema, {
      id: 'unset',
      name: (header.get('NAME') || fileName).slice(0, 200),
      gainDbi: Number((gain + (/dbi/i.test(gainText) ? 0 : DIPOLE_GAIN_DBI)).toFixed(6)),
      frequencyMHz: frequency > 0 ? frequency * (/ghz/i.test(frequencyText) ? 1000 : 1) : undefined,
      horizontalDb,
      verticalDb,
    });
    return { pattern, warnings };
  });
}
