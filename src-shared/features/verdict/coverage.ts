import { greatest, max } from 'd3-array';
import { formatBeside, formatSetPercent } from '../../base/format';
import { zoneMask } from '../../coverage/masks';
import { failures, type FloorCoverage, type TargetResult } from '../../coverage/targets';
import { patches } from '../../geometry/patches';
import { allCells, floorUsers, totalUsers } from '../../model/queries';
import type { Floor, Scenario, Zone } from '../../model/schema';
import type { Place } from '../../simulation/runs/assessment';
import { describeTarget } from '../targets/target-figures';
import { placeOfArea, type Evidence, type Judgement, type Requirement } from './requirement';

/** The largest connected area of the floor, or of one of its zones, that misses a target. */
function largestGap(scenario: Scenario, floor: Floor, map: FloorCoverage, zone?: Zone): Place | undefined {
  const { grid } = map.coverage;
  const pixels = zone ? zoneMask(grid, map.mask, zone) : map.mask;
  const failed = failures({ ...map, zones: [] }, zone?.targets ?? scenario.targets);
  const gaps = patches(grid, (pixel) => pixels[pixel] === 1 && failed[pixel] > 0, 0);
  const gap = greatest(gaps, ({ areaM2 }) => areaM2);
  return gap && { floorId: floor.id, at: gap.at, box: gap.box };
}

/** `where` names the floor or the zone that the results are for. */
function judgeTargets(where: string, results: TargetResult[], findGap: () => Place | undefined) {
  const [{ required, over, zone }] = results;
  const worstFirst = results.toSorted((a, b) => a.share - b.share);
  const missed = worstFirst.filter(({ passed }) => !passed);
  const whole = over === 'users' && !zone ? 'users' : 'area';
  const shares = (missed.length > 0 ? missed : results).map(
    (result, i) =>
      `${describeTarget(result)} ${i === 0 ? 'holds ' : ''}for ${formatBeside(result.share, required)}${i === 0 ? ` of the ${whole}` : ''}`,
  );
  const requirement = `${formatSetPercent(required)} is required`;
  const text = `${where}, ${shares.join(', and ')}${missed.length > 0 ? ', but' : ';'} ${requirement}.`;
  const shortfall = max(results, ({ share }) => 1 - share / required);
  return missed.length > 0
    ? ({ status: 'fail', text, shortfall, place: findGap(), layer: 'pass' } as const)
    : ({ status: 'pass', text, shortfall } as const);
}

function judgeFloor({ scenario, maps, targets }: Evidence, index: number): Omit<Judgement, 'floor'>[] {
  const [floor, map] = [scenario.floors[index], maps[index]];
  const own = targets[index].filter(({ zone }) => !zone);
  if (own.length > 0) return [judgeTargets(`On ${floor.name}`, own, () => largestGap(scenario, floor, map))];
  // One floor may need no coverage. If none does, nothing was checked, and the design must not pass.
  const status = targets.flat().some(({ zone }) => !zone) ? 'unstated' : 'missing';
  if (!map.mask.includes(1))
    return [{ status, text: `${floor.name} has no area to cover, so its coverage was not checked.` }];
  // The floor has users, but none in the area to be covered. Their zones are reported instead.
  if (floorUsers(floor) > 0) return [];
  const lacking = totalUsers(scenario) > 0 ? `${floor.name} has none` : 'no zone has any';
  return [
    {
      status,
      text: `The targets apply to users, and ${lacking}, so the coverage of ${floor.name} was not checked.`,
    },
  ];
}

function judgeZone(
  { scenario, maps, targets }: Evidence,
  index: number,
  zone: Zone,
): Omit<Judgement, 'floor'>[] {
  const [floor, map] = [scenario.floors[index], maps[index]];
  const where = `${zone.name} on ${floor.name}`;
  const own = targets[index].filter((result) => result.zone?.id === zone.id);
  if (own.length > 0) return [judgeTargets(`In ${where}`, own, () => largestGap(scenario, floor, map, zone))];
  const counts = zone.targets || (scenario.targets.over === 'users' && zone.users > 0);
  if (!counts || zoneMask(map.coverage.grid, map.mask, zone).includes(1)) return [];
  const text = `The coverage of ${where} could not be checked: the zone lies outside the area to be covered.`;
  return [{ status: 'missing', text, place: placeOfArea(floor, zone.polygon) }];
}

export const coverage: Requirement = {
  title: 'Coverage',
  judge(evidence) {
    const { scenario } = evidence;
    if (allCells(scenario).length === 0)
      return [{ floor: null, status: 'fail', text: 'The design has no cells.', shortfall: 1 }];
    return scenario.floors.flatMap(({ id, zones }, index) =>
      [...judgeFloor(evidence, index), ...zones.flatMap((zone) => judgeZone(evidence, index, zone))].map(
        (judgement) => ({ ...judgement, floor: id }),
      ),
    );
  },
};
