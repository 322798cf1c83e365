import { readScenarioFile } from '@shared/scenario/read';
import type { Scenario } from '@shared/scenario/schema';
import officeEightCells from '../../resources/examples/office-eight-cells.json?raw';
import officeFiveCells from '../../resources/examples/office-five-cells.json?raw';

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
    description: 'A furnished 60 × 40 m office floor, with two designs to compare.',
    files: [officeFiveCells, officeEightCells],
  },
];

export function exampleScenario(file: string): Scenario {
  return readScenarioFile(JSON.parse(file)).scenario;
}
