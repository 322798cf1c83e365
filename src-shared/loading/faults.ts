import { counted, listed } from '../base/format';
import { cached } from '../base/memo';
import { resourceBlocks } from '../link/numerology';
import { maskedSubbands } from '../link/subbands';
import { antennaChoices, BUILT_IN_ANTENNAS, carrierShares } from '../model/cell-types';
import { ITEM_INFO, ITEM_KINDS } from '../model/items';
import { LIMITS } from '../model/limits';
import { everyCell } from '../model/queries';
import type { Cell, Floor, Radio, Scenario } from '../model/schema';
import { modelFaults } from '../propagation/models';

function* duplicateIds(kind: string, entries: Iterable<[id: string, place: string]>): Generator<string> {
  const firstPlace = new Map<string, string>();
  for (const [id, place] of entries) {
    if (firstPlace.has(id))
      yield `${place} has the duplicate ${kind} id "${id}", which ${firstPlace.get(id)} has too`;
    else firstPlace.set(id, place);
  }
}

/** Checked once for each list, since an edit leaves most of them as they are. */
const repeatsAnId = cached(
  (items: readonly { id: string }[]) => new Set(items.map(({ id }) => id)).size < items.length,
);

function places(path: string, items: readonly { id: string }[]): [string, string][] {
  return items.map(({ id }, i) => [id, `${path}[${i}]`]);
}

function* radioFaults(radio: Radio): Generator<string> {
  yield* modelFaults(radio);
  if (radio.technology === 'lte' && radio.subcarrierKHz !== 15)
    yield 'radio.subcarrierKHz must be 15 for LTE';
  if (resourceBlocks(radio) < 1) {
    yield `radio.bandwidthMHz of ${radio.bandwidthMHz} over ${radio.carriers} carriers leaves no room for one resource block`;
  }
}

function* antennaFaults(antenna: string, path: string, scenario: Scenario): Generator<string> {
  const known = antennaChoices(scenario).map(([id]) => id);
  if (!known.includes(antenna))
    yield `${path}.antenna is the unknown antenna "${antenna}"; choose one of ${known.join(', ')}`;
}

function* maskFaults({ name, maskDb = [] }: Cell, path: string, radio: Radio): Generator<string> {
  const blocks = resourceBlocks(radio);
  const extra = maskDb.findIndex((row, m) => m >= radio.carriers && row.length > 0);
  if (extra >= 0)
    yield `cell "${name}" has a mask for carrier ${extra + 1}, but the radio has ${counted(radio.carriers, 'carrier')} (${path}.maskDb[${extra}])`;
  const long = maskDb.findIndex((row) => row.length > blocks);
  if (long >= 0 && blocks > 0)
    yield `the mask of cell "${name}" has ${maskDb[long].length} sub-bands, but a carrier has only ${counted(blocks, 'resource block')} (${path}.maskDb[${long}])`;
}

/** Maps and runs work on the sub-bands that all masks have in common. */
function* subbandFaults(scenario: Scenario): Generator<string> {
  const cells = everyCell(scenario);
  const parts = maskedSubbands(scenario.radio, cells).length;
  if (parts <= LIMITS.subbands) return;
  const lengths = new Set(cells.flatMap(({ maskDb = [] }) => maskDb.map((row) => row.length)));
  const counts = [...lengths].filter((length) => length > 1).sort((a, b) => a - b);
  yield `masks of ${listed(counts.map(String), LIMITS.subbands)} sub-bands together cut a carrier into ${parts} parts, and the limit is ${LIMITS.subbands}; give every row of maskDb the same length`;
}

function* cellFaults(cell: Cell, floor: Floor, path: string, scenario: Scenario): Generator<string> {
  const { name, heightM, type } = cell;
  yield* antennaFaults(cell.antenna, path, scenario);
  if (type !== undefined && !scenario.cellTypes.some(({ id }) => id === type))
    yield `${path}.type is the unknown cell type "${type}"`;
  if (heightM > floor.heightM && !cell.external)
    yield `cell "${name}" at ${heightM} m is above the ${floor.heightM} m ceiling (${path}.heightM)`;
  const total = carrierShares(cell, scenario.radio.carriers).reduce((sum, share) => sum + share);
  if (total === 0) yield `cell "${name}" has every carrier off (${path}.carrierBackoffDb)`;
  if (total > 1 + 1e-6)
    yield `the carriers of cell "${name}" add up to more than its power (${path}.carrierBackoffDb)`;
  yield* maskFaults(cell, path, scenario.radio);
}

function* floorFaults(floor: Floor, path: string, scenario: Scenario): Generator<string> {
  const materials = new Set(scenario.materials.map(({ id }) => id));
  for (const kind of ITEM_KINDS) {
    if (kind !== 'cells' && repeatsAnId(floor[kind]))
      yield* duplicateIds(ITEM_INFO[kind].name.toLowerCase(), places(`${path}.${kind}`, floor[kind]));
  }
  if (floor.outline.length > 0 && floor.outline.length < 3)
    yield `${path}.outline needs at least 3 corners, or none`;
  if (scenario.radio.userHeightM > floor.heightM) {
    yield `users at ${scenario.radio.userHeightM} m are above the ${floor.heightM} m ceiling of "${floor.name}" (${path}.heightM)`;
  }
  for (let i = 0; i < floor.walls.length; i++) {
    const { material } = floor.walls[i];
    if (!materials.has(material)) yield `${path}.walls[${i}].material is the unknown material "${material}"`;
  }
  for (const [i, cell] of floor.cells.entries())
    yield* cellFaults(cell, floor, `${path}.cells[${i}]`, scenario);
  if (floor.linework?.lines.some((line) => line.length % 2 === 1))
    yield `${path}.linework.lines must hold pairs of x and y`;
}

/** What is wrong between fields that are each valid alone. */
export function scenarioFaults(scenario: Scenario): string[] {
  const cells = scenario.floors.flatMap((floor, f) => places(`floors[${f}].cells`, floor.cells));
  return [
    ...radioFaults(scenario.radio),
    ...duplicateIds('material', places('materials', scenario.materials)),
    ...duplicateIds('antenna', [
      ...Object.keys(BUILT_IN_ANTENNAS).map((id): [string, string] => [id, 'a built-in antenna']),
      ...places('antennas', scenario.antennas),
    ]),
    ...duplicateIds('cell type', places('cellTypes', scenario.cellTypes)),
    ...scenario.cellTypes.flatMap(({ antenna }, i) => [
      ...antennaFaults(antenna, `cellTypes[${i}]`, scenario),
    ]),
    ...duplicateIds('floor', places('floors', scenario.floors)),
    ...duplicateIds('cell', cells),
    ...scenario.floors.flatMap((floor, f) => [...floorFaults(floor, `floors[${f}]`, scenario)]),
    ...subbandFaults(scenario),
  ];
}
