import type { Scenario } from '@shared/model/schema';
import { readMsi } from '../formats/msi/read';
import { writeOpenIntent } from '../formats/openintent/write';
import { checkPicture } from '../formats/pictures/decode';
import { readProjectFile } from '../formats/project-file/read';
import { writeProjectFile } from '../formats/project-file/write';
import { loadScenarioFile } from '../formats/scenario-file/read';
import { readCellList } from '../formats/tables/cell-list';
import { fitSurvey } from '../formats/tables/survey-fit';
import { createReport, type ReportOrder } from '../reports/create';
import { serveTasks } from './task-table';
import { Watch } from './watch';

/** Reading users' files and writing reports. It is a worker of its own so that runs never load these heavy libraries. */
const tasks = {
  checkPicture,
  loadScenarioFile,
  readProjectFile,
  writeProjectFile,
  readCellList,
  readMsi,
  fitSurvey,
  createReport: ({ memory, ...order }: ReportOrder & { memory: SharedArrayBuffer }) =>
    createReport(order, new Watch(memory)),
  writeOpenIntent: ({ scenario, images }: { scenario: Scenario; images: Map<string, Uint8Array> }) =>
    writeOpenIntent(scenario, images),
};

export type DocumentTasks = typeof tasks;
export default serveTasks(tasks);
