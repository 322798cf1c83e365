import { mapSources } from '@shared/coverage/map-sources';
import { linkBudget } from '@shared/coverage/predict';
import type { Scenario } from '@shared/model/schema';
import { Building } from '@shared/scene/building';

/** Gives the link budget at any point of the scenario. */
export function prober(scenario: Scenario) {
  const building = new Building(scenario);
  const sources = mapSources(building, scenario);
  return (x: number, y: number, floor = 0) => linkBudget(building, sources, building.position(floor, [x, y]));
}

/** An MSI file of an antenna that is strongest 30° to its right and 10° down. */
export function msiText(header = 'NAME Skew\nFREQUENCY 3500\nGAIN 5 dBd\nTILT ELECTRICAL') {
  const cut = (peakDeg: number) =>
    Array.from(
      { length: 360 },
      (_, degree) =>
        `${degree} ${Math.min(25, 12 * ((((degree - peakDeg + 540) % 360) - 180) / 60) ** 2).toFixed(2)}`,
    ).join('\n');
  return `${header}\nHORIZONTAL 360\n${cut(30)}\nVERTICAL 360\n${cut(10)}\n`;
}
