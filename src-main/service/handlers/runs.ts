import { InputError, naming } from '@shared/base/errors';
import { counted } from '@shared/base/format';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import { paperRunName } from '@shared/features/lab/paper-names';
import { PROBLEM_STRATEGIES } from '@shared/features/lab/problem-study';
import { umiDrop } from '@shared/features/lab/umi';
import { sweepCases, SWEEPS } from '@shared/features/sweep/sweep';
import type { StoredScenario } from '@shared/protocol/api';
import { ENGINE_VERSION } from '@shared/simulation/runs/run-record';
import { checkRunnable } from '@shared/simulation/runs/runnable';
import { withBaselines, type RunSettings } from '@shared/simulation/strategies/run-settings';
import { readProblem } from '@shared/solver/problem-file';
import { readJsonFile } from '../../formats/bytes/json';
import type { Store } from '../../store/store';
import type { NewRun } from '../../store/tables/runs';
import { FILE_PROJECT, floorRun } from '../library/stored-runs';
import { adoptImages } from '../library/stored-scenarios';
import type { Handlers } from './context';

/** A backhaul study solves each drop about ten times, so it uses only the first drops. */
const MAX_BACKHAUL_DROPS = 20;

function newFloorRun({ id, scenario }: StoredScenario, settings: RunSettings, store: Store): NewRun<'floor'> {
  return {
    kind: 'floor',
    name: scenario.name,
    scenarioId: id,
    scenarioHash: store.scenarios.contentHash(id),
    parts: settings.drops,
    input: { scenario, settings: withBaselines(scenario, settings) },
  };
}

function newProjectRun(scenarioId: string, store: Store, settings?: RunSettings): NewRun<'floor'> {
  const stored = store.scenarios.get(scenarioId);
  const chosen = settings ?? store.projects.get(stored.projectId).runSettings;
  checkRunnable(stored.scenario, chosen);
  return newFloorRun(stored, chosen, store);
}

export const runHandlers: Handlers<'runs'> = {
  'runs.list': (_request, { queue }) => queue.list(),
  'runs.get': ({ id }, { store }) => store.runs.finished(id),
  'runs.wait': ({ id }, { queue }) => queue.wait(id),
  'runs.cancel': ({ id }, { queue }) => queue.cancel(id),
  'runs.resume': ({ id }, { queue }) => queue.resume(id),
  'runs.annotate': ({ id, ...change }, { store }) => store.runs.annotate(id, change),
  'runs.setDeleted': ({ id, deleted }, { store }) => store.runs.setDeleted(id, deleted),

  'runs.start': ({ scenarioId, settings }, { store, queue }) =>
    queue.start(newProjectRun(scenarioId, store, settings)),
  'runs.startSeveral': ({ scenarioIds }, { store, queue }) =>
    queue.startInTurn(scenarioIds.map((id) => newProjectRun(id, store))),
  'runs.repeat'({ id, settings }, { store, queue }) {
    if (!settings) return queue.repeat(id);
    const { name, scenarioId, input } = floorRun(store, id);
    checkRunnable(input.scenario, settings);
    return queue.start({
      kind: 'floor',
      name,
      scenarioId,
      scenarioHash: store.runs.scenarioHash(id),
      parts: settings.drops,
      input: { ...input, settings: withBaselines(input.scenario, settings) },
    });
  },
  async 'runs.startFromFile'({ file, settings }, { store, pool, queue }) {
    const loaded = await pool.documents('loadScenarioFile', file);
    naming(file.name, () => checkRunnable(loaded.scenario, settings));
    const stored = store.atomically(() => {
      const scenario = adoptImages(loaded, store);
      const projectId = store.projects.create(FILE_PROJECT.name, FILE_PROJECT.id);
      return store.scenarios.findEqual(projectId, scenario) ?? store.scenarios.create(projectId, scenario);
    });
    const warnings = [...loaded.warnings, ...radioWarnings(loaded.scenario)];
    return { ...queue.start(newFloorRun(stored, settings, store)), warnings };
  },
  'runs.extend'({ id, drops }, { store, queue }) {
    const { scenario, settings } = floorRun(store, id).input;
    if (drops <= settings.drops)
      throw new InputError(`The run has ${counted(settings.drops, 'drop')} already. Ask for more than that.`);
    return queue.extend(id, drops, { scenario, settings: { ...settings, drops } });
  },
  'runs.startBackhaul'({ parentId }, { store, queue }) {
    const { name, scenarioId, input } = floorRun(store, parentId);
    return queue.start({
      kind: 'backhaul',
      name: `Backhaul load of ${name}`,
      parentId,
      scenarioId,
      input,
      parts: Math.min(input.settings.drops, MAX_BACKHAUL_DROPS),
    });
  },
  'runs.startSweep'({ parentId, sweep }, { store, queue }) {
    const { scenarioId, input } = floorRun(store, parentId);
    return queue.start({
      kind: 'sweep',
      name: `${SWEEPS[sweep.setting].axis}: ${sweep.values.join('; ')}`,
      parentId,
      scenarioId,
      input: { ...input, sweep },
      parts: sweepCases({ ...input, sweep }).length * input.settings.drops,
    });
  },
  'runs.startPaper'({ settings }, { queue }) {
    // Throws if the cells and users do not fit in the circle.
    umiDrop(settings.umi, settings.seed, 0);
    return queue.start({
      kind: 'paper',
      name: paperRunName(settings),
      parts: settings.drops,
      input: { settings },
    });
  },
  'runs.startProblem'({ file, settings }, { queue }) {
    const problem = readJsonFile(file);
    naming(file.name, () => readProblem(problem));
    return queue.start({
      kind: 'problem',
      name: file.name,
      parts: PROBLEM_STRATEGIES.length,
      input: { problem, settings },
    });
  },
  'runs.breakdown'({ id, strategy }, { store, pool }) {
    const { input } = floorRun(store, id);
    if (!input.settings.strategies.includes(strategy))
      throw new InputError(`Run "${id}" has no result for ${strategy}.`);
    return pool.compute('breakDown', { ...input, strategy, partsJson: store.runs.partsJson(id) });
  },
  async 'runs.trace'({ id, drop, ...method }, { store, pool }) {
    const { input } = floorRun(store, id);
    if (drop >= input.settings.drops) throw new InputError(`The run has only ${input.settings.drops} drops.`);
    return { ...(await pool.compute('trace', { ...input, drop, ...method })), engineVersion: ENGINE_VERSION };
  },
};
