import { difference, range, sum } from 'd3-array';
import { counted, formatFixed } from '../../base/format';
import { intersectBoxes, type Box } from '../../geometry/box';
import { distance } from '../../geometry/point';
import { resourceBlocks } from '../../link/numerology';
import { evenSubbands, maskDbOn } from '../../link/subbands';
import { antennaName, carrierShares } from '../../model/cell-types';
import { ITEM_INFO, ITEM_KINDS } from '../../model/items';
import { mapExtent } from '../../model/queries';
import type { Cell, CellType, Floor, Radio, Scenario } from '../../model/schema';
import type { FloorRunInput } from '../../simulation/runs/run-record';
import { isPlanned, usesSubbands } from '../../simulation/strategies/strategies';
import { describeMask } from '../equipment/describe-mask';
import type { Comparison } from './selection';

/** One difference between the inputs of two runs, in words. */
interface Change {
  subject: string;
  text: string;
}

/** Two floors are in the same place if the intersection of their extents is at least this share of the union. */
const MIN_OVERLAP = 0.7;
const MIN_MOVE_M = 0.005;

/** Whether the floors that both scenarios have lie in about the same place, so that their maps can be overlaid. */
export function sameBuilding(a: Scenario, b: Scenario): boolean {
  const areaM2 = (box: Box): number => Math.max(0, box.maxX - box.minX) * Math.max(0, box.maxY - box.minY);
  return range(Math.min(a.floors.length, b.floors.length)).every((floor) => {
    const [p, q] = [mapExtent(a.floors[floor]), mapExtent(b.floors[floor])];
    const sharedM2 = areaM2(intersectBoxes(p, q));
    return sharedM2 >= MIN_OVERLAP * (areaM2(p) + areaM2(q) - sharedM2);
  });
}

export function allInSameBuilding({ runs }: Pick<Comparison, 'runs'>): boolean {
  return runs.every(({ input }) => sameBuilding(runs[0].input.scenario, input.scenario));
}

/** JSON with sorted keys, so that equal values give equal texts. */
function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );
}

const UNITS = { Dbm: 'dBm', Db: 'dB', MHz: 'MHz', KHz: 'kHz', Mbps: 'Mbit/s', Deg: '°', M: 'm', W: 'W' };
const NAMES: Record<string, string> = {
  alpha: 'fairness α',
  txAntennas: 'cell antennas',
  rxAntennas: 'user antennas',
  rsrp: 'RSRP',
  sinr: 'SINR',
  pci: 'PCI',
  overheadShare: 'downlink overhead share',
  minPower: 'minimum power',
  price: 'cost',
  margin: 'shadowing margin',
  uplinkTarget: 'uplink target P0',
  eirpLimit: 'EIRP limit',
  maxSweeps: 'maximum iterations',
  shrinkFloors: 'relaxing of lower bounds',
  minPowerShare: 'minimum power share',
  subbands: 'sub-bands per carrier',
  masks: 'kind of mask',
};

type Fields = Record<string, unknown>;

/** Describes each field that differs. The wording and the unit are derived from the field's name. */
function fieldChanges(before: Fields, after: Fields): string[] {
  return Object.keys({ ...before, ...after }).flatMap((key) => {
    if (canonicalJson(before[key] ?? null) === canonicalJson(after[key] ?? null)) return [];
    const [ending, unit] = Object.entries(UNITS).find(([each]) => key.endsWith(each)) ?? ['', ''];
    const stem = key.slice(0, key.length - ending.length);
    const show = (value: unknown): string => {
      if (typeof value === 'number')
        return `${String(Number(value.toPrecision(6))).replace('-', '−')}${unit === '°' ? unit : ` ${unit}`}`.trim();
      if (typeof value === 'boolean') return value ? 'on' : 'off';
      if (typeof value !== 'string') return 'not set';
      return key.endsWith('Modulation') ? value.toUpperCase() : value;
    };
    const name = NAMES[stem] ?? stem.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return `${name} from ${show(before[key])} to ${show(after[key])}`;
  });
}

function cellSettings(scenario: Scenario, cell: Cell): Fields {
  const { heightM, powerDbm, mounting, azimuthDeg, tiltDeg, offsetDb, pci, external, name } = cell;
  const { carriers, txAntennas } = scenario.radio;
  const equalShares = carrierShares(cell, carriers).every((share) => share === 1 / carriers);
  return {
    ...{ name, heightM, powerDbm, mounting, azimuthDeg, tiltDeg, offsetDb, pci, external },
    type: scenario.cellTypes.find(({ id }) => id === cell.type)?.name,
    antenna: antennaName(scenario, cell.antenna),
    antennas: cell.txAntennas === txAntennas ? undefined : cell.txAntennas,
    carrierBackoff: equalShares
      ? 'none'
      : cell.carrierBackoffDb?.map((db) => (db === null ? 'off' : `${db} dB`)).join(' / '),
  };
}

/** Masks are compared block by block on the new radio, so that a finer cut of the same mask is no change. */
function maskChanges(radios: readonly [Radio, Radio], old: Cell, cell: Cell): string[] {
  const [was, is] = [describeMask(radios[0], old), describeMask(radios[1], cell)];
  if (!is) return was ? ['mask removed'] : [];
  if (!was) return [`mask added (${is})`];
  const blocks = evenSubbands(radios[1], resourceBlocks(radios[1]));
  const carriers = range(Math.min(radios[0].carriers, radios[1].carriers));
  const levelsOf = (each: Cell): string => JSON.stringify(carriers.map((m) => maskDbOn(each, m, blocks)));
  return levelsOf(old) === levelsOf(cell) ? [] : [`mask changed (now ${is})`];
}

/** Joins the texts into one change of the subject, or none if there are no texts. */
function about(subject: string, texts: string[]): Change[] {
  return texts.length > 0 ? [{ subject, text: texts.join('; ') }] : [];
}

function cellChanges(before: Scenario, after: Scenario): Change[] {
  const [oldById, newById] = [before, after].map(
    ({ floors }) =>
      new Map(floors.flatMap(({ cells }, floor) => cells.map((cell) => [cell.id, { cell, floor }]))),
  );
  const changed = [...newById.values()].flatMap(({ cell, floor }) => {
    const [old, floorName] = [oldById.get(cell.id), after.floors[floor].name];
    const position = cell.at.map((metres) => formatFixed(metres, 1)).join(', ');
    if (!old) return about(cell.name, [`added at ${position} m on ${floorName}`]);
    const texts = fieldChanges(cellSettings(before, old.cell), cellSettings(after, cell));
    texts.push(...maskChanges([before.radio, after.radio], old.cell, cell));
    const movedM = distance(old.cell.at, cell.at);
    if (old.floor !== floor) texts.unshift(`moved to ${floorName}`);
    else if (movedM >= MIN_MOVE_M) texts.unshift(`moved ${formatFixed(movedM, movedM < 1 ? 2 : 1)} m`);
    return about(cell.name, texts);
  });
  const removed = [...oldById.values()].filter(({ cell }) => !newById.has(cell.id));
  return [...changed, ...removed.map(({ cell }) => ({ subject: cell.name, text: 'removed' }))];
}

type Item = { id: string };

/** Items that differ only in their ids count as unchanged, as happens when a drawing is imported twice. */
function listChanges(noun: string, before: readonly Item[], after: readonly Item[]): string[] {
  const contentOf = (item: Item): string => canonicalJson({ ...item, id: undefined });
  const unmatched = (items: readonly Item[], others: readonly Item[]): string[] => {
    const known = new Set(others.map(contentOf));
    return items.filter((item) => !known.has(contentOf(item))).map(({ id }) => id);
  };
  const [oldIds, newIds] = [unmatched(before, after), unmatched(after, before)];
  const added = difference(newIds, oldIds).size;
  const counts = { added, removed: difference(oldIds, newIds).size, changed: newIds.length - added };
  return Object.entries(counts).flatMap(([verb, count]) =>
    count > 0 ? `${counted(count, noun)} ${verb}` : [],
  );
}

function floorChanges(before?: Floor, after?: Floor): string[] {
  if (!before || !after) return [after ? 'added' : 'removed'];
  const fieldsOf = ({ heightM, elevationM, slabLossDb, zones }: Floor): Fields => ({
    ...{ heightM, elevationM, slabLossDb },
    users: sum(zones, ({ users }) => users),
    totalDownlinkDemandMbps: sum(zones, ({ users, demandMbps }) => users * demandMbps),
    totalUplinkDemandMbps: sum(zones, ({ users, uplinkDemandMbps }) => users * uplinkDemandMbps),
  });
  return [
    ...ITEM_KINDS.filter((kind) => kind !== 'cells' && kind !== 'notes').flatMap((kind) =>
      listChanges(ITEM_INFO[kind].name.toLowerCase(), before[kind], after[kind]),
    ),
    ...(canonicalJson(before.outline) === canonicalJson(after.outline) ? [] : ['outline changed']),
    ...fieldChanges(fieldsOf(before), fieldsOf(after)),
  ];
}

/** Cell types are few, so each changed one is described field by field. */
function typeChanges(before: readonly CellType[], after: readonly CellType[]): Change[] {
  return after.flatMap((type) => {
    const old = before.find(({ id }) => id === type.id);
    return about(type.name, old ? fieldChanges(old, type) : []);
  });
}

/** If the runs are of different buildings, only the changes of settings are listed. */
export function changesBetween(first: FloorRunInput, second: FloorRunInput): Change[] {
  const [before, after] = [first.scenario, second.scenario];
  // A setting is left out if it changes no rate of either run.
  const onSubbands = [...first.settings.strategies, ...second.settings.strategies].filter(usesSubbands);
  const runFields = ({ settings: { iteration, ...rest } }: FloorRunInput): Fields => ({
    ...rest,
    ...iteration,
    strategies: undefined,
    furtherCells: undefined,
    // A comparison is of the averaged rates, which the slot-level check leaves as they are.
    ...{ slots: undefined, traffic: undefined, loadMbps: undefined, cqi: undefined, speedKmh: undefined },
    subbands: onSubbands.length > 0 ? rest.subbands : undefined,
    masks: onSubbands.some(isPlanned) ? rest.masks : undefined,
  });
  const building = sameBuilding(before, after)
    ? [
        ...cellChanges(before, after),
        ...range(Math.max(before.floors.length, after.floors.length)).flatMap((f) =>
          about((after.floors[f] ?? before.floors[f]).name, floorChanges(before.floors[f], after.floors[f])),
        ),
        ...about('Materials and equipment', [
          ...listChanges('material', before.materials, after.materials),
          ...listChanges('antenna pattern', before.antennas, after.antennas),
          ...listChanges('cell type', before.cellTypes, after.cellTypes),
        ]),
        ...typeChanges(before.cellTypes, after.cellTypes),
      ]
    : [{ subject: 'Building', text: 'a different building' }];
  return [
    ...building,
    ...about('Radio', fieldChanges(before.radio, after.radio)),
    ...about('Targets', fieldChanges(before.targets, after.targets)),
    ...about('Run settings', fieldChanges(runFields(first), runFields(second))),
  ];
}
