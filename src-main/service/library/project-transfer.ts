import { InputError } from '@shared/base/errors';
import { readFrozenInput } from '@shared/features/studies/frozen-input';
import type { Scenario } from '@shared/model/schema';
import type { ImportedProject, Warned } from '@shared/protocol/api';
import type { PortableProject, PortableRun } from '../../formats/project-file/manifest';
import type { Store } from '../../store/store';
import { found } from '../../store/tables/rows';
import { contentHashOf } from '../../store/tables/scenarios';
import { copyName } from './copy-name';

/** Reads a whole project from the database for a project file, and adds one to the database. */

function frozenScenario({ kind, inputJson }: PortableRun): Scenario {
  return readFrozenInput(kind, JSON.parse(inputJson)).scenario;
}

export function gatherProject(store: Store, id: string): { project: PortableProject } & Warned {
  return store.snapshot(() => {
    const { name, runSettings } = store.projects.get(id);
    const scenarios = (store.projects.list().find((each) => each.id === id)?.scenarios ?? []).map((info) => ({
      id: info.id,
      scenario: store.scenarios.get(info.id).scenario,
    }));
    if (scenarios.length === 0) throw new InputError(`The project "${name}" has been deleted.`);
    const runs = store.projectRuns.of(id);
    const isOwn = (runId: string): boolean => runs.some((run) => run.id === runId);
    const touching = store.comparisons.list().filter(({ selection }) => selection.runIds.some(isOwn));
    const comparisons = touching.filter(({ selection }) => selection.runIds.every(isOwn));
    return {
      project: {
        name,
        runSettings,
        scenarios,
        runs,
        comparisons: comparisons.map((each) => ({ name: each.name, selection: each.selection })),
        images: store.images.of([...scenarios.map(({ scenario }) => scenario), ...runs.map(frozenScenario)]),
      },
      warnings: touching
        .filter((each) => !comparisons.includes(each))
        .map(
          (each) =>
            `The comparison "${each.name}" is left out: one of its runs is deleted or in another project.`,
        ),
    };
  });
}

function freeName(name: string, others: { name: string }[]): string {
  const taken = others.map((other) => other.name);
  return taken.includes(name) ? copyName(name, taken, 'imported') : name;
}

/** Adds the project under new ids, whole or not at all. */
export function addProject(store: Store, project: PortableProject): ImportedProject {
  return store.atomically(() => {
    const name = freeName(project.name, store.projects.list());
    const id = store.projects.create(name);
    store.projects.setRunSettings(id, project.runSettings);
    store.images.markSaved([...project.images.values()].map((bytes) => store.images.add(bytes)));
    const scenarioIds = new Map(
      project.scenarios.map((each) => [each.id, store.scenarios.create(id, each.scenario).id]),
    );
    const runIds = new Map<string, string>();
    const newRunId = (old: string): string => found(runIds.get(old), 'run', old);
    for (const run of project.runs) {
      const scenarioId = found(scenarioIds.get(run.scenarioId), 'scenario', run.scenarioId);
      const parentId = run.parentId && newRunId(run.parentId);
      const hash = run.kind === 'floor' ? contentHashOf(frozenScenario(run)) : null;
      runIds.set(run.id, store.projectRuns.add({ ...run, scenarioId, parentId }, hash));
    }
    for (const comparison of project.comparisons)
      store.comparisons.save(freeName(comparison.name, store.comparisons.list()), {
        ...comparison.selection,
        runIds: comparison.selection.runIds.map(newRunId),
      });
    return { id, name, scenarioIds: [...scenarioIds.values()], runIds: [...runIds.values()] };
  });
}
