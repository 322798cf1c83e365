import { group, range } from 'd3-array';
import { counted } from '../../base/format';
import { fixedCell, numeric, type Table, type TableCell } from '../../figures/figures';
import { antennaName, carrierShares, MOUNTINGS } from '../../model/cell-types';
import { equipmentTotal } from '../../model/equipment';
import { allCells, ownCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';

/** The tables from which an installer mounts and configures the cells. Cells are numbered from 1 across the floors. */
export function cellSchedule(scenario: Scenario): Table[] {
  const { carriers, txAntennas } = scenario.radio;
  const placed = scenario.floors.flatMap((floor) => ownCells(floor).map((cell) => ({ floor, cell })));
  const nameColumns = [numeric('No.'), { label: 'Cell' }];
  return [
    {
      kind: 'table',
      id: 'cells',
      title: 'Cell schedule: mounting',
      caption:
        'Height is above the floor, azimuth is clockwise from the top of the plan, and tilt is downward.',
      columns: [
        ...nameColumns,
        { label: 'Floor' },
        numeric('x', 'm'),
        numeric('y', 'm'),
        numeric('Height', 'm'),
        numeric('Azimuth', '°'),
        numeric('Tilt', '°'),
        { label: 'Antenna' },
      ],
      rows: placed.map(({ floor, cell }, c) => [
        fixedCell(c + 1, 0),
        { text: cell.name },
        { text: floor.name },
        ...[...cell.at, cell.heightM].map((metres) => fixedCell(metres, 2)),
        fixedCell(cell.azimuthDeg, 0),
        fixedCell(cell.tiltDeg, 0),
        {
          text: antennaName(scenario, cell.antenna),
          note: cell.mounting === 'upright' ? undefined : MOUNTINGS.find(([id]) => id === cell.mounting)?.[1],
        },
      ]),
    },
    {
      kind: 'table',
      id: 'cell-settings',
      title: 'Cell schedule: radio settings',
      caption: 'Powers are as configured, before any coordination. C1 is the power on carrier 1, and so on.',
      columns: [
        ...nameColumns,
        numeric('PCI'),
        numeric('Antennas'),
        numeric('Max power', 'dBm'),
        ...range(carriers).map((m) => numeric(`C${m + 1}`, 'dBm')),
      ],
      rows: placed.map(({ cell }, c) => [
        fixedCell(c + 1, 0),
        { text: cell.name },
        // A PCI is a label, so it takes no thousands separator.
        cell.pci === undefined ? fixedCell(null, 0) : { text: String(cell.pci), value: cell.pci },
        fixedCell(cell.txAntennas ?? txAntennas, 0),
        fixedCell(cell.powerDbm, 1),
        ...carrierShares(cell, carriers).map((share): TableCell =>
          share > 0 ? fixedCell(cell.powerDbm + 10 * Math.log10(share), 1) : { text: 'off', tone: 'muted' },
        ),
      ]),
    },
  ];
}

export function billOfMaterials(scenario: Scenario, currency: string): Table {
  const cells = allCells(scenario);
  const byType = group(cells, (cell) => scenario.cellTypes.find(({ id }) => id === cell.type));
  const times = (count: number, each?: number): number | null => (each === undefined ? null : count * each);
  const totalCell = (field: 'price' | 'consumptionW', decimals: number): TableCell => {
    const { total, unknown } = equipmentTotal(scenario, field);
    if (unknown === cells.length) return fixedCell(null, 0);
    return {
      ...fixedCell(total, decimals),
      ...(unknown > 0 && { note: `excludes ${counted(unknown, 'cell')}` }),
    };
  };
  const costUnit = currency || undefined;
  return {
    kind: 'table',
    id: 'materials',
    title: 'Bill of materials',
    caption: 'Cells only, at the costs that the planner entered. A dash means that no value was entered.',
    columns: [
      { label: 'Item' },
      numeric('Quantity'),
      numeric('Unit cost', costUnit),
      numeric('Total cost', costUnit),
      numeric('Consumption', 'W'),
    ],
    rows: [
      ...[...byType].map(([type, { length }]) => [
        { text: type?.name ?? 'Cell without a type' },
        fixedCell(length, 0),
        fixedCell(times(1, type?.price), 2),
        fixedCell(times(length, type?.price), 2),
        fixedCell(times(length, type?.consumptionW), 0),
      ]),
      [
        { text: 'Total' },
        fixedCell(cells.length, 0),
        { text: '' },
        totalCell('price', 2),
        totalCell('consumptionW', 0),
      ],
    ],
  };
}
