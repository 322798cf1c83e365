<script lang="ts">
  import { formatDuration, formatMoment } from '@shared/base/format';
  import { EXTRA_NOISE_DB } from '@shared/features/lab/umi';
  import { fairnessName } from '@shared/features/results/fairness-presets';
  import { studyFigures, type Study } from '@shared/features/studies/study-figures';
  import ExportButtons from '../../views/export/ExportButtons.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';

  const { study }: { study: Study } = $props();
  const MAX_HALF_WIDTH_COLUMNS = 5;
  const figures = $derived(studyFigures(study));
</script>

<div class="page">
  <header class="row">
    <div class="grow">
      <h1>{study.name}</h1>
      <p class="soft">
        {formatMoment(study.createdAt)} · {formatDuration(study.elapsedMs)} · seed {study.input.settings.seed}
        {#if study.kind === 'problem'}· {fairnessName(study.input.settings.alpha)}{/if}
      </p>
    </div>
    <ExportButtons runIds={[study.id]} />
  </header>
  {#if study.kind === 'paper'}
    <p class="notice">
      The paper states no noise level. At thermal noise the gains are far above the paper’s. Its figures are
      reproduced with {EXTRA_NOISE_DB.fitted} dB more noise, a level that we fitted to them.
    </p>
  {/if}
  <div class="two-up">
    {#each figures as figure, i (figure.id)}
      <div
        class="slot"
        class:wide={i === 0 ||
          (figure.kind === 'table' && figure.columns.length > MAX_HALF_WIDTH_COLUMNS) ||
          (figure.kind === 'chart' && figures[i + 1]?.kind === 'table')}
      >
        <FigureCard {figure} />
      </div>
    {/each}
  </div>
</div>

<style>
  .slot {
    display: grid;
    min-width: 0;
  }
  .wide {
    grid-column: 1 / -1;
  }
</style>
