import { InputError, naming } from '@shared/base/errors';
import { parseNumber } from '@shared/base/numbers';
import { mapSources } from '@shared/coverage/map-sources';
import { predict } from '@shared/coverage/predict';
import { calibrate } from '@shared/features/calibration/calibration';
import type { SurveyColumns, SurveyField, SurveyReading } from '@shared/features/calibration/survey';
import { comparableName } from '@shared/features/importing/cell-list';
import { distance, type Point } from '@shared/geometry/point';
import { LIMITS } from '@shared/model/limits';
import type { Reading, Scenario } from '@shared/model/schema';
import type { FileBytes, SurveyFit } from '@shared/protocol/api';
import { Building } from '@shared/scene/building';
import { findFloor } from './points';
import { readSurvey } from './survey';
import type { TableRow } from './table';

/** The RSRP range that NR can report. Tools write numbers outside it, such as -999 or 0, for "no value". */
const RSRP_RANGE_DBM = [-156, -20];

type Row = TableRow<SurveyField>;
type Surveyed = SurveyReading & { surveyed: Scenario | null };

/** Makes a function that turns a row into a reading of a cell, or into the reason why the row is skipped. */
function readingMaker(
  scenario: Scenario,
  namesCells: boolean,
): (row: Row) => (Reading & { floor: number }) | string {
  const building = new Building(scenario);
  const sources = mapSources(building, scenario);
  const cellOf = ({ fields: { cell = '', pci = '' } }: Row, floor: number, at: Point): string | null => {
    if (!namesCells) return predict(building, sources, building.position(floor, at)).server;
    const named =
      sources.find((each) => each.cell.id === cell) ??
      sources.find((each) =>
        [each.cell.id, each.cell.name].some((name) => comparableName(name) === comparableName(cell)),
      );
    if (named) return named.cell.id;
    // A PCI may be used twice in a large building. The reading then belongs to the nearer cell.
    const remoteness = ({ cell: { at: place }, position }: (typeof sources)[0]): number =>
      distance(place, at) + 1e3 * Math.abs(position.floor - floor);
    return (
      sources
        .filter((each) => each.cell.pci === parseNumber(pci || cell))
        .sort((a, b) => remoteness(a) - remoteness(b))
        .at(0)?.cell.id ?? null
    );
  };
  return (row: Row): (Reading & { floor: number }) | string => {
    const { x, y, rsrp } = row.numbers;
    if (rsrp === undefined || rsrp < RSRP_RANGE_DBM[0] || rsrp > RSRP_RANGE_DBM[1])
      return `have no RSRP between ${RSRP_RANGE_DBM.join(' and ')} dBm`;
    if (x === undefined || y === undefined || Math.max(Math.abs(x), Math.abs(y)) > LIMITS.coordinateM)
      return 'have no position';
    const floor = findFloor(scenario.floors, row.fields.floor ?? '');
    if (floor === null) return 'name a floor that the scenario lacks';
    const cell = cellOf(row, floor, [x, y]);
    return cell === null
      ? 'name a cell or PCI that the scenario lacks'
      : { floor, at: [x, y], cell, rsrpDbm: rsrp };
  };
}

async function withSurvey(scenario: Scenario, bytes: Uint8Array, chosen: SurveyColumns): Promise<Surveyed> {
  const { rows, ...table } = await readSurvey(bytes, chosen);
  if (!rows) return { ...table, skipped: [], surveyed: null };
  const namesCells = Boolean(table.columns.cell || table.columns.pci);
  const read = rows.map(readingMaker(scenario, namesCells));
  const skipped = new Map<string, SurveyReading['skipped'][0]>();
  const surveys = scenario.floors.map((): Reading[] => []);
  read.forEach((result, i) => {
    if (typeof result !== 'string') {
      const { floor, ...reading } = result;
      surveys[floor].push(reading);
    } else {
      const tally = skipped.get(result) ?? { why: result, count: 0, firstLine: rows[i].line };
      skipped.set(result, { ...tally, count: tally.count + 1 });
    }
  });
  if (!namesCells)
    table.warnings.push(
      'No column names the cell, so each reading is taken to be of the cell that is predicted strongest there.',
    );
  const floors = scenario.floors.map((floor, f) => ({ ...floor, survey: surveys[f] }));
  return { ...table, skipped: [...skipped.values()], surveyed: { ...scenario, floors } };
}

/** Reads a survey into the scenario, in place of any earlier one, and fits the model to it. */
export async function fitSurvey(request: {
  scenario: Scenario;
  file?: FileBytes;
  columns: SurveyColumns;
}): Promise<SurveyFit> {
  const { scenario, file, columns } = request;
  const { surveyed, ...reading }: Surveyed = file
    ? await naming(file.name, () => withSurvey(scenario, file.bytes, columns))
    : { surveyed: scenario, headers: [], columns: {}, skipped: [], warnings: [] };
  if (!surveyed) {
    const missing = (['x', 'y', 'rsrp'] as const).filter((field) => !reading.columns[field]);
    const headers = reading.headers.map((header) => `"${header}"`).join(', ');
    const obstacle = `No column was recognised as ${missing.join(' or ')} among ${headers}. Say which it is.`;
    return { ...reading, calibration: null, obstacle };
  }
  if (scenario.calibration)
    reading.warnings.push(
      'The scenario is calibrated already. If that calibration used these same readings, both errors look smaller than they are.',
    );
  try {
    return { ...reading, calibration: calibrate(surveyed), obstacle: null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...reading, calibration: null, obstacle: error.message };
  }
}
