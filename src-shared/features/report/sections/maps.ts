import { mapAllFloors } from '../../../coverage/floor-maps';
import type { MapLayer } from '../../../coverage/layers/layer';
import { offeredLayers } from '../../../coverage/layers/registry';
import { downlink, pass, uplink } from '../../../coverage/layers/service-layers';
import { sinr } from '../../../coverage/layers/signal-layers';
import type { Block } from '../../../figures/document';
import { hasMasks } from '../../../link/subbands';
import type { Scenario } from '../../../model/schema';
import { coverageTables } from '../../results/coverage-figures';
import { recomputedNotice } from '../../results/engine';
import { prose, type ReportContext, type ReportedDesign, type ReportSection } from './section';

const MASKED_SINR =
  'With masks, this is the SINR of the data, averaged over the sub-bands by their power. A phone’s SINR of the reference signals can be lower.';

/** The maps of the rates that the design must deliver: those with a target, and the uplink if it has a demand. */
function rateLayers(scenario: Scenario): MapLayer[] {
  const zones = scenario.floors.flatMap((floor) => floor.zones);
  const targets = [scenario.targets, ...zones.flatMap((zone) => zone.targets ?? [])];
  const hasUplinkDemand = zones.some(({ users, uplinkDemandMbps }) => users > 0 && uplinkDemandMbps > 0);
  return [
    ...(targets.some(({ downlinkMbps }) => downlinkMbps) ? [downlink] : []),
    ...(hasUplinkDemand || targets.some(({ uplinkMbps }) => uplinkMbps) ? [uplink] : []),
  ];
}

function mapDrawings({ run, scenario, task }: ReportedDesign, report: ReportContext): Block[] {
  // A run without a verdict must not show a pass, which today's engine would have computed.
  const layers = offeredLayers(scenario)
    .filter((layer) => layer.inReport && (layer !== pass || run.summary.assessment))
    .concat(rateLayers(scenario));
  return mapAllFloors(scenario, task).flatMap((map, index) => {
    const floor = scenario.floors[index];
    const drawings = report.drawFloor(scenario, floor);
    return layers.map((layer) => ({
      kind: 'drawing',
      title: `${floor.name}: ${layer.title}`,
      caption: [
        layer.help,
        layer === sinr && hasMasks(scenario) && MASKED_SINR,
        recomputedNotice('this map', [run]),
      ]
        .filter(Boolean)
        .join(' '),
      svg: drawings.mapSvg(map, layer.id),
    }));
  });
}

export const maps: ReportSection = {
  title: 'Coverage maps',
  onByDefault: true,
  scope: 'design',
  blocks: (design, report) => [
    ...prose('paragraph', ...design.notices),
    ...coverageTables(design.scenario, design.run.summary),
    ...(report.tablesOnly ? [] : mapDrawings(design, report)),
  ],
};
