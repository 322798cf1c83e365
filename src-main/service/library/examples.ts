import { once } from '@shared/base/memo';
import { readStoredScenario } from '@shared/loading/read-scenario';
import { digestOf } from '@shared/model/digest';
import type { Scenario } from '@shared/model/schema';
import type { ExampleInfo } from '@shared/protocol/api';
import atrium from '../../../resources/examples/atrium.json?raw';
import officeEightCells from '../../../resources/examples/office-eight-cells.json?raw';
import officeFiveCells from '../../../resources/examples/office-five-cells.json?raw';
import officeWellPlaced from '../../../resources/examples/office-well-placed.json?raw';
import warehouse from '../../../resources/examples/warehouse.json?raw';

export interface Example {
  id: string;
  name: string;
  description: string;
  /** The text of its scenario files. */
  files: string[];
}

export const EXAMPLES: Example[] = [
  {
    id: 'office',
    name: 'Example office',
    description: 'A furnished 60 × 40 m office floor, with three designs to compare.',
    files: [officeFiveCells, officeEightCells, officeWellPlaced],
  },
  {
    id: 'warehouse',
    name: 'Example warehouse',
    description: 'A 110 × 66 m hall with high racks, twelve docks and an office corner.',
    files: [warehouse],
  },
  {
    id: 'atrium',
    name: 'Example atrium',
    description: 'Three floors around an atrium, through which their cells interfere.',
    files: [atrium],
  },
];

export function exampleScenario(file: string): Scenario {
  return readStoredScenario(JSON.parse(file));
}

export const exampleInfos = once((): ExampleInfo[] =>
  EXAMPLES.map(({ files, ...example }) => ({ ...example, digest: digestOf(exampleScenario(files[0])) })),
);
