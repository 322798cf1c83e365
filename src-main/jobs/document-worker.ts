import type { Scenario } from '@shared/scenario/schema';
import { readMsi } from '../importers/msi';
import { checkPicture } from '../importers/pictures/decode';
import { readProjectFile } from '../importers/project-file/read';
import { loadScenarioFile } from '../importers/scenario-file';
import { readCellList } from '../importers/tables/cell-list';
import { fitSurvey } from '../importers/tables/survey-fit';
import { createReport, type ReportOrder } from '../reports/create';
import { writeOpenIntent } from '../reports/openintent';
import { writeProjectFile } from '../reports/project-file';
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
