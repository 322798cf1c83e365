import { mapAllFloors } from '../../../coverage/coverage-kpis';
import { layerInfo } from '../../../coverage/map-layers';
import type { Block } from '../../../figures/document';
import { targetTable } from '../../results/radio-figures';
import type { ReportContext, ReportedDesign, ReportSection } from './section';
import { summaryListsAllTargets } from './summary';

const REPORTED_LAYERS = ['rsrp', 'sinr', 'server', 'pass'] as const;

function mapDrawings({ scenario, task }: ReportedDesign, report: ReportContext): Block[] {
  return mapAllFloors(scenario, task).flatMap((map, index) => {
    const floor = scenario.floors[index];
    const drawings = report.drawFloor(scenario, floor);
    return REPORTED_LAYERS.map((layer) => ({
      kind: 'drawing',
      title: `${floor.name}: ${layerInfo(layer).title}`,
      caption: layerInfo(layer).help,
      svg: drawings.mapSvg(map, layer),
    }));
  });
}

export const maps: ReportSection = {
  title: 'Coverage maps',
  onByDefault: true,
  scope: 'design',
  blocks(design, report) {
    const { targets } = design.run.summary;
    return [
      ...(targets.length === 0 || summaryListsAllTargets(report, targets) ? [] : [targetTable(targets)]),
      ...(report.tablesOnly ? [] : mapDrawings(design, report)),
    ];
  },
};
