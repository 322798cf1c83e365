import { group, range } from 'd3-array';
import { counted } from '../../base/format';
import {
  fixedCell,
  numeric,
  tableOf,
  type ColumnOf,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { eirpBreaches, eirpDbm } from '../../link/eirp';
import { toDb } from '../../link/levels';
import { antennaName, carrierShares, MOUNTINGS } from '../../model/cell-types';
import { equipmentTotal } from '../../model/equipment';
import { allCells, ownCells } from '../../model/queries';
import type { Cell, Scenario } from '../../model/schema';
import { describeMask } from './describe-mask';

/** The tables from which an installer mounts and configures the cells. Cells are numbered from 1 across the floors. */
export function cellSchedule(scenario: Scenario): Table[] {
  const { carriers, txAntennas } = scenario.radio;
  const cells = allCells(scenario);
  const floorNames = scenario.floors.flatMap((floor) => ownCells(floor).map(() => floor.name));
  const antennaCell = ({ antenna, mounting }: Cell): TableCell => ({
    text: antennaName(scenario, antenna),
    note: mounting === 'upright' ? undefined : MOUNTINGS.find(([id]) => id === mounting)?.[1],
  });
  const powerCell = (cell: Cell, carrier: number): TableCell => {
    const share = carrierShares(cell, carriers)[carrier];
    return share > 0 ? fixedCell(cell.powerDbm + toDb(share), 1) : { text: 'off', tone: 'muted' };
  };
  const eirpCell = (cell: Cell): TableCell => {
    const levelDbm = eirpDbm(scenario, cell);
    const isOver = eirpBreaches(scenario, cell).length > 0;
    return { ...fixedCell(Number.isFinite(levelDbm) ? levelDbm : null, 1), ...(isOver && { tone: 'bad' }) };
  };
  const mounting = tableOf(cells, {
    id: 'cells',
    title: 'Cell schedule: mounting',
    caption:
      'Height is above the floor, azimuth is clockwise from the top of the plan, and tilt is downward.',
    columns: [
      [numeric('No.'), (_, row) => fixedCell(row + 1, 0)],
      ['Cell', (cell) => cell.name],
      ['Floor', (_, row) => floorNames[row]],
      [numeric('x', 'm'), (cell) => fixedCell(cell.at[0], 2)],
      [numeric('y', 'm'), (cell) => fixedCell(cell.at[1], 2)],
      [numeric('Height', 'm'), (cell) => fixedCell(cell.heightM, 2)],
      [numeric('Azimuth', '°'), (cell) => fixedCell(cell.azimuthDeg, 0)],
      [numeric('Tilt', '°'), (cell) => fixedCell(cell.tiltDeg, 0)],
      ['Antenna', antennaCell],
    ],
  });
  const maskOf = (cell: Cell): string | null => describeMask(scenario.radio, cell);
  const hasMasks = cells.some(maskOf);
  const maskNote = hasMasks
    ? ' A mask turns the data down on a share of the cell’s resource blocks, which the table of masks lists.'
    : '';
  const settings = tableOf(cells, {
    id: 'cell-settings',
    title: 'Cell schedule: radio settings',
    caption: `Powers are as configured, before any coordination. C1 is the power on carrier 1, and so on. The EIRP is that of all carriers together, without array gain.${maskNote}`,
    columns: [
      [numeric('No.'), (_, row) => fixedCell(row + 1, 0)],
      ['Cell', (cell) => cell.name],
      // A PCI is a label, so it takes no thousands separator.
      [numeric('PCI'), ({ pci }) => (pci === undefined ? null : { text: String(pci), value: pci })],
      [numeric('Antennas'), (cell) => fixedCell(cell.txAntennas ?? txAntennas, 0)],
      [numeric('Max power', 'dBm'), (cell) => fixedCell(cell.powerDbm, 1)],
      ...range(carriers).map((m): ColumnOf<Cell> => [
        numeric(`C${m + 1}`, 'dBm'),
        (cell) => powerCell(cell, m),
      ]),
      [numeric('EIRP', 'dBm'), eirpCell],
      hasMasks && ['Mask', maskOf],
    ],
  });
  return [mounting, settings];
}

export function billOfMaterials(scenario: Scenario, currency: string): Table {
  const cells = allCells(scenario);
  const byType = group(cells, (cell) => scenario.cellTypes.find(({ id }) => id === cell.type));
  const totalCell = (field: 'price' | 'consumptionW', decimals: number): TableCell => {
    const { total, unknown } = equipmentTotal(scenario, field);
    if (unknown === cells.length) return fixedCell(null, 0);
    const note = unknown > 0 ? `excludes ${counted(unknown, 'cell')}` : undefined;
    return { ...fixedCell(total, decimals), note };
  };
  const times = (count: number, each?: number): number | null => (each === undefined ? null : count * each);
  const costUnit = currency || undefined;
  const table = tableOf([...byType], {
    id: 'materials',
    title: 'Bill of materials',
    caption: 'Cells only, at the costs that the planner entered. A dash means that no value was entered.',
    columns: [
      ['Item', ([type]) => type?.name ?? 'Cell without a type'],
      [numeric('Quantity'), ([, { length }]) => fixedCell(length, 0)],
      [numeric('Unit cost', costUnit), ([type]) => fixedCell(type?.price ?? null, 2)],
      [numeric('Total cost', costUnit), ([type, { length }]) => fixedCell(times(length, type?.price), 2)],
      [numeric('Consumption', 'W'), ([type, { length }]) => fixedCell(times(length, type?.consumptionW), 0)],
    ],
  });
  const totals = [totalCell('price', 2), totalCell('consumptionW', 0)];
  table.rows.push([{ text: 'Total' }, fixedCell(cells.length, 0), { text: '' }, ...totals]);
  return table;
}
