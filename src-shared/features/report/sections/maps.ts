import { mapAllFloors } from '../../../coverage/floor-maps';
import { offeredLayers } from '../../../coverage/layers/registry';
import type { Block } from '../../../figures/document';
import { targetTable } from '../../targets/target-figures';
import type { ReportContext, ReportedDesign, ReportSection } from './section';
import { summaryListsAllTargets } from './summary';

function mapDrawings({ scenario, task }: ReportedDesign, report: ReportContext): Block[] {
  const layers = offeredLayers(scenario).filter(({ inReport }) => inReport);
  return mapAllFloors(scenario, task).flatMap((map, index) => {
    const floor = scenario.floors[index];
    const drawings = report.drawFloor(scenario, floor);
    return layers.map((layer) => ({
      kind: 'drawing',
      title: `${floor.name}: ${layer.title}`,
      caption: layer.help,
      svg: drawings.mapSvg(map, layer.id),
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
