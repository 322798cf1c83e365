import { readScenario } from '../loading/read-scenario';
import { idMaker, nameMaker } from '../model/ids';
import type { Floor, Scenario } from '../model/schema';
import { mergeCatalogues } from './catalogues';
import { addItems, underCeiling, withFloor } from './items';
import { adoptMasks } from './masks';

/** The indices of the floors, from the lowest floor up. */
export function floorOrder({ floors }: Scenario): number[] {
  return floors.map((_, index) => index).sort((a, b) => floors[a].elevationM - floors[b].elevationM);
}

export function floorBelow(scenario: Scenario, index: number): Floor | undefined {
  const order = floorOrder(scenario);
  return scenario.floors[order[order.indexOf(index) - 1]];
}

function topM({ floors }: Scenario): number {
  return Math.max(...floors.map(({ elevationM, heightM }) => elevationM + heightM));
}

/** Puts a floor on top of the building and at the end of the list, with ids and names that are not yet in use. */
export function stackFloor(scenario: Scenario, floor: Floor): Scenario {
  const stacked = {
    ...floor,
    id: idMaker('f', scenario.floors)(),
    name: nameMaker(scenario.floors)(floor.name),
    elevationM: topM(scenario),
    cells: [],
    // The survey is dropped, because its readings refer to cell ids that change here.
    survey: undefined,
  };
  return addItems({ ...scenario, floors: [...scenario.floors, stacked] }, scenario.floors.length, {
    cells: floor.cells,
  }).scenario;
}

/** Adds an empty floor on top, with the outline and height of `template`. */
export function addFloor(scenario: Scenario, template: Floor): Scenario {
  const [blank] = readScenario({ floors: [{ name: 'Floor 1' }] }).floors;
  const { outline, outlineGuessed, scaleGuessed, heightM } = template;
  return stackFloor(scenario, { ...blank, outline, outlineGuessed, scaleGuessed, heightM });
}

/** Stacks another scenario's floors on top, keeping the gaps between them. */
export function appendFloors(scenario: Scenario, other: Scenario): Scenario {
  const { merged, remapIds } = mergeCatalogues(scenario, other);
  const order = floorOrder(other);
  const liftM = topM(scenario) - other.floors[order[0]].elevationM;
  return order.reduce((extended, index) => {
    const floor = remapIds(other.floors[index]);
    const cells = adoptMasks(extended, floor.cells, other.radio.carriers);
    return withFloor(stackFloor(extended, { ...floor, cells }), extended.floors.length, (stacked) => ({
      ...stacked,
      elevationM: floor.elevationM + liftM,
    }));
  }, merged);
}

/** Swaps a floor with the one above or below it. Together, the two keep the same range of heights. */
export function swapFloor(scenario: Scenario, index: number, direction: 1 | -1): Scenario {
  const order = floorOrder(scenario);
  const neighbour = order[order.indexOf(index) + direction];
  if (neighbour === undefined) return scenario;
  const [lower, upper] = direction === 1 ? [index, neighbour] : [neighbour, index];
  const [low, high] = [scenario.floors[lower], scenario.floors[upper]];
  const raised = { ...low, elevationM: high.elevationM + high.heightM - low.heightM };
  return {
    ...scenario,
    floors: scenario.floors.with(lower, raised).with(upper, { ...high, elevationM: low.elevationM }),
  };
}

/** Sets a floor's height. The floors above move with it, and cells above the new ceiling are lowered to it. */
export function setFloorHeight(scenario: Scenario, index: number, heightM: number): Scenario {
  const { elevationM, heightM: oldM } = scenario.floors[index];
  const floors = scenario.floors.map((floor, i) => {
    if (i === index)
      return { ...floor, heightM, cells: floor.cells.map((cell) => underCeiling(cell, heightM)) };
    return floor.elevationM > elevationM
      ? { ...floor, elevationM: floor.elevationM + heightM - oldM }
      : floor;
  });
  return { ...scenario, floors };
}

/** Replaces a floor's outline, walls and backdrop by those of another scenario's first floor. Other items are added. */
export function replaceBuilding(scenario: Scenario, index: number, other: Scenario): Scenario {
  const { merged, remapIds } = mergeCatalogues(scenario, other);
  const imported = remapIds(other.floors[0]);
  const { outline, outlineGuessed, scaleGuessed, walls, picture, linework, source } = imported;
  const { obstacles, exclusions, openings, notes } = imported;
  const cells = adoptMasks(scenario, imported.cells, other.radio.carriers);
  const building = { outline, outlineGuessed, scaleGuessed, walls, picture, linework, source };
  const rebuilt = withFloor(merged, index, (floor) => ({ ...floor, ...building }));
  return addItems(rebuilt, index, { obstacles, exclusions, openings, cells, notes }).scenario;
}
