import type { Scenario } from '@shared/model/schema';
import { readMsi } from '../formats/msi/read';
import { writeOpenIntent } from '../formats/openintent/write';
import { checkPicture } from '../formats/pictures/decode';
import { readProjectFile } from '../formats/project-file/read';
import { writeProjectFile } from '../formats/project-file/write';
import { loadScenarioFile } from '../formats/scenario-file/read';
import { readCellList } from '../formats/tables/cell-list';
import { fitSurvey } from '../formats/tables/survey-fit';
import { createReport } from '../reports/create';
import { serveJobs } from './job-table';

/** This worker reads users' files and writes reports. It is separate so that runs never load these heavy libraries. */
const jobs = {
  checkPicture,
  loadScenarioFile,
  readProjectFile,
  writeProjectFile,
  readCellList,
  readMsi,
  fitSurvey,
  createReport,
  writeOpenIntent: ({ scenario, images }: { scenario: Scenario; images: Map<string, Uint8Array> }) =>
    writeOpenIntent(scenario, images),
};

export type DocumentJobs = typeof jobs;
export default serveJobs(jobs);
