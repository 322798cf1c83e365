<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { formatMoment } from '@shared/base/format';
  import { DESIGN_COLOURS } from '@shared/features/compare/designs';
  import { MAX_COMPARED_RUNS, type Selection } from '@shared/features/compare/selection';
  import { engineMark } from '@shared/features/results/engine';
  import type { RunInfo } from '@shared/simulation/runs/run-record';
  import {
    BASELINE,
    STRATEGY_INFO,
    strategyEntries,
    type Strategy,
  } from '@shared/simulation/strategies/strategies';
  import { getApp } from '../../state/context';
  import IconButton from '../../ui/controls/IconButton.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import Menu from '../../ui/overlays/Menu.svelte';
  import { describeRungs } from '../../views/runs/describe-rungs';

  interface Props {
    selection: Selection;
    /** [run] the strategy in use, which is shown if the selection names none. */
    strategies: Strategy[];
    candidates: RunInfo[];
    onchange: (selection: Selection) => void;
  }

  interface Design {
    id: string;
    strategy: Strategy | null;
  }

  const { selection, strategies, candidates, onchange }: Props = $props();
  const app = getApp();
  const designs = $derived(
    selection.runIds.map((id, i): Design => ({
      id,
      strategy: selection.strategies?.[i] ?? selection.strategy ?? strategies.at(i) ?? null,
    })),
  );
  const options = $derived(candidates.map((run) => [run.id, describe(run)] as const));

  function describe(run: RunInfo): string {
    const project = app.projects.find(({ scenarios }) => scenarios.some(({ id }) => id === run.scenarioId));
    return `${project && project.id !== app.project?.id ? `${project.name}: ` : ''}${[run.name, engineMark(run), formatMoment(run.createdAt), describeRungs(run), run.outdated && 'edited since'].filter(Boolean).join(', ')}`;
  }

  function strategiesOf(id: string): Strategy[] {
    return strategyEntries(candidates.find((run) => run.id === id)?.kpis ?? {}).map(([strategy]) => strategy);
  }

  function choose(chosen: Design[]): void {
    onchange({
      runIds: chosen.map(({ id }) => id),
      strategies: chosen.map(({ id, strategy }) =>
        strategy && strategiesOf(id).includes(strategy) ? strategy : BASELINE,
      ),
    });
  }
</script>

<div class="card stack">
  {#each designs as design, i (i)}
    {@const name = i === 0 ? 'Baseline run' : `Run ${i + 1}`}
    <div class="row">
      <i class="dot" style:background={DESIGN_COLOURS[i]}></i>
      <div class="run">
        <SelectField
          bare
          label={name}
          value={design.id}
          {options}
          onchange={(id) => choose(designs.with(i, { ...design, id }))}
        />
      </div>
      <div class="strategy">
        <SelectField
          bare
          label="Strategy of {name.toLowerCase()}"
          placeholder=""
          value={design.strategy}
          options={strategiesOf(design.id).map((each) => [each, STRATEGY_INFO[each].name] as const)}
          onchange={(strategy) => choose(designs.with(i, { ...design, strategy }))}
        />
      </div>
      {#if i === 0}<span class="soft baseline">Baseline</span>{:else}
        <button class="button quiet" onclick={() => choose([design, ...designs.toSpliced(i, 1)])}>
          Make baseline
        </button>
      {/if}
      <span class="grow"></span>
      {#if i === designs.length - 1 && designs.length < MAX_COMPARED_RUNS}
        <Menu
          label="Add a run"
          items={options.map(([id, label]) => ({
            label,
            action: () => choose([...designs, { ...design, id }]),
          }))}
        >
          <Plus size={15} />Add a run
        </Menu>
      {/if}
      {#if designs.length > 2}<IconButton
          icon={X}
          label="Leave run {i + 1} out"
          onclick={() => choose(designs.toSpliced(i, 1))}
        />{/if}
    </div>
  {/each}
</div>

<style>
  .run {
    width: 460px;
  }
  .strategy {
    width: 160px;
  }
  .baseline {
    padding: 0 11px;
  }
</style>
