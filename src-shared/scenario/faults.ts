import { ITEM_INFO, ITEM_KINDS } from './items';
import { LIMITS } from './limits';
import { resourceBlocks } from './numerology';
import type { Floor, Radio, Scenario } from './schema';

function* duplicateIds(kind: string, entries: Iterable<[id: string, place: string]>): Generator<string> {
  const firstPlace = new Map<string, string>();
  for (const [id, place] of entries) {
    if (firstPlace.has(id))
      yield `${place} has the duplicate ${kind} id "${id}", which ${firstPlace.get(id)} has too`;
    else firstPlace.set(id, place);
  }
}

function places(path: string, items: readonly { id: string }[]): [string, string][] {
  return items.map(({ id }, i) => [id, `${path}[${i}]`]);
}

function* radioFaults(radio: Radio): Generator<string> {
  if (radio.technology === 'lte' && radio.subcarrierKHz !== 15)
    yield 'radio.subcarrierKHz must be 15 for LTE';
  if (resourceBlocks(radio) < 1) {
    yield `radio.bandwidthMHz of ${radio.bandwidthMHz} over ${radio.carriers} carriers leaves no room for one resource block`;
  }
}

function* floorFaults(floor: Floor, path: string, scenario: Scenario): Generator<string> {
  const materials = new Set(scenario.materials.map(({ id }) => id));
  for (const kind of ITEM_KINDS) {
    if (kind !== 'cells')
      yield* duplicateIds(ITEM_INFO[kind].name.toLowerCase(), places(`${path}.${kind}`, floor[kind]));
  }
  if (floor.outline.length > 0 && floor.outline.length < 3)
    yield `${path}.outline needs at least 3 corners, or none`;
  if (scenario.radio.userHeightM > floor.heightM) {
    yield `users at ${scenario.radio.userHeightM} m are above the ${floor.heightM} m ceiling of "${floor.name}" (${path}.heightM)`;
  }
  for (const [i, { material }] of floor.walls.entries()) {
    if (!materials.has(material)) yield `${path}.walls[${i}].material is the unknown material "${material}"`;
  }
  for (const [i, { name, heightM }] of floor.cells.entries()) {
    if (heightM > floor.heightM)
      yield `cell "${name}" at ${heightM} m is above the ${floor.heightM} m ceiling (${path}.cells[${i}].heightM)`;
  }
  if (floor.linework?.lines.some((line) => line.length % 2 === 1))
    yield `${path}.linework.lines must hold pairs of x and y`;
}

/** What is wrong between fields that are each valid alone. */
export function scenarioFaults(scenario: Scenario): string[] {
  const cells = scenario.floors.flatMap((floor, f) => places(`floors[${f}].cells`, floor.cells));
  return [
    ...radioFaults(scenario.radio),
    ...duplicateIds('material', places('materials', scenario.materials)),
    ...duplicateIds('floor', places('floors', scenario.floors)),
    ...duplicateIds('cell', cells),
    ...(cells.length > LIMITS.cells
      ? [`there are ${cells.length} cells, and the limit is ${LIMITS.cells}`]
      : []),
    ...scenario.floors.flatMap((floor, f) => [...floorFaults(floor, `floors[${f}]`, scenario)]),
  ];
}
