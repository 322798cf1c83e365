import { ownCells } from '../../../model/queries';
import { billOfMaterials, cellSchedule } from '../../equipment/equipment-figures';
import { DESIGN_MASKS, maskBlocks } from '../../masks/mask-figures';
import type { ReportSection } from './section';

export const installation: ReportSection = {
  title: 'Installation plan',
  onByDefault: true,
  chapter: 'installation',
  scope: 'design',
  blocks: ({ scenario }, { tablesOnly, drawFloor }) =>
    scenario.floors
      .filter((floor) => !tablesOnly && ownCells(floor).length > 0)
      .map((floor) => ({
        kind: 'drawing',
        title: `${floor.name}: cell positions`,
        caption:
          'Cells are numbered as in the cell schedule. An arrow shows the azimuth of a directional antenna.',
        svg: drawFloor(scenario, floor).installationSvg(),
      })),
};

export const schedule: ReportSection = {
  title: 'Cell schedule',
  onByDefault: true,
  chapter: 'installation',
  scope: 'design',
  blocks: ({ scenario }, { tablesOnly }) => [
    ...cellSchedule(scenario),
    ...maskBlocks(scenario, DESIGN_MASKS, tablesOnly),
  ],
};

export const materials: ReportSection = {
  title: 'Bill of materials',
  onByDefault: true,
  chapter: 'installation',
  scope: 'design',
  blocks: ({ scenario }, { currency }) => [billOfMaterials(scenario, currency)],
};
