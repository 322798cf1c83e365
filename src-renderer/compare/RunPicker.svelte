<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { MOST_COMPARED_RUNS } from '@shared/comparisons';
  import { DESIGN_COLOURS } from '@shared/presentation/comparison-figures';
  import { formatMoment } from '@shared/presentation/format';
  import type { RunInfo } from '@shared/runs';
  import { getApp } from '../app/context';
  import IconButton from '../ui/IconButton.svelte';
  import Menu from '../ui/Menu.svelte';
  import SelectField from '../ui/SelectField.svelte';

  const {
    runIds,
    candidates,
    onchange,
  }: { runIds: string[]; candidates: RunInfo[]; onchange: (runIds: string[]) => void } = $props();
  const app = getApp();

  function describe(run: RunInfo): string {
    const project = app.projects.find(({ scenarios }) => scenarios.some(({ id }) => id === run.scenarioId));
    return `${project && project.id !== app.project?.id ? `${project.name}: ` : ''}${run.name}, ${formatMoment(run.createdAt)}`;
  }

  const options = $derived(candidates.map((run) => [run.id, describe(run)] as const));
  const additions = $derived(
    options
      .filter(([id]) => !runIds.includes(id))
      .map(([id, label]) => ({ label, action: () => onchange([...runIds, id]) })),
  );

  /** Choosing a run that has a place already swaps the two. */
  function choose(place: number, id: string): void {
    onchange(runIds.map((other, i) => (i === place ? id : other === id ? runIds[place] : other)));
  }
</script>

<div class="row wrap">
  {#each runIds as id, i (i)}
    <div class="row pick">
      <i class="dot" style:background={DESIGN_COLOURS[i]}></i>
      <div class="grow">
        <SelectField
          bare
          label={i === 0 ? 'Baseline run' : `Run ${i + 1}`}
          value={id}
          {options}
          onchange={(chosen) => choose(i, chosen)}
        />
      </div>
      {#if runIds.length > 2}<IconButton
          icon={X}
          label="Leave run {i + 1} out"
          onclick={() => onchange(runIds.toSpliced(i, 1))}
        />{/if}
    </div>
    {#if i === 0}<span class="soft">against</span>{/if}
  {/each}
  {#if runIds.length < MOST_COMPARED_RUNS && additions.length > 0}<Menu label="Add a run" items={additions}>
      <Plus size={15} />Add a run
    </Menu>{/if}
</div>

<style>
  .pick {
    width: 300px;
  }
</style>
