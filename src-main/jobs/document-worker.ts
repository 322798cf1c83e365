import { checkPicture } from '../importers/picture';
import { loadScenarioFile } from '../importers/scenario-file';
import { createReport } from '../reports/create';
import { serveTasks } from './task-table';

/** Reading users' files and writing reports. It is a worker of its own so that runs never load these heavy libraries. */
const tasks = { checkPicture, loadScenarioFile, createReport };

export type DocumentTasks = typeof tasks;
export default serveTasks(tasks);
