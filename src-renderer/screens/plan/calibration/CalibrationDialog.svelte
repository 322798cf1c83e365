<script lang="ts">
  import { counted, formatFixed } from '@shared/base/format';
  import { fittedTable } from '@shared/features/calibration/calibration-figures';
  import { SURVEY_FIELDS, type SurveyColumns } from '@shared/features/calibration/survey';
  import { TABLE_ENDINGS } from '@shared/features/importing/file-kinds';
  import { floorExtent } from '@shared/model/queries';
  import type { FileBytes } from '@shared/protocol/api';
  import { fittedViewport } from '../../../state/canvas/fitted-viewport.svelte';
  import { getEditor } from '../../../state/editor/editor';
  import { call } from '../../../state/service/client.svelte';
  import ActionButton from '../../../ui/controls/ActionButton.svelte';
  import Segmented from '../../../ui/controls/Segmented.svelte';
  import { Loaded } from '../../../ui/effects/loaded.svelte';
  import FloorSelect from '../../../ui/fields/FloorSelect.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import { pickFile } from '../../../ui/files';
  import Term from '../../../ui/help/Term.svelte';
  import PreviewLayout from '../../../ui/layout/PreviewLayout.svelte';
  import Dialog from '../../../ui/overlays/Dialog.svelte';
  import PlanCanvas from '../../../views/canvas/PlanCanvas.svelte';
  import DataTable from '../../../views/figures/DataTable.svelte';
  import { drawResiduals, RESIDUAL_RANGE_DB, residualColour } from './draw-residuals';

  const { onclose }: { onclose: () => void } = $props();
  const { document, view, edits } = getEditor();
  const FIELD_NAMES = { x: 'x', y: 'y', floor: 'Floor', cell: 'Cell', pci: 'PCI', rsrp: 'RSRP' };
  const GRADIENT = [-1, -0.5, 0, 0.5, 1].map((share) => residualColour(share * RESIDUAL_RANGE_DB)).join();
  const { scenario } = document;
  const viewport = fittedViewport(() => floorExtent(scenario.floors[floor]), [16, 48]);
  let file = $state.raw<FileBytes>();
  let columns = $state.raw<SurveyColumns>({});
  let floor = $state(view.floorIndex);
  let shown = $state<'beforeDb' | 'afterDb'>('afterDb');

  const fit = new Loaded(() =>
    file || scenario.floors.some(({ survey }) => survey?.length)
      ? call('surveys.calibrate', { scenario, file, columns })
      : null,
  );
  const calibration = $derived(fit.value?.calibration);

  async function chooseFile(): Promise<void> {
    const chosen = await pickFile(TABLE_ENDINGS);
    if (chosen) [file, columns] = [chosen, {}];
  }
</script>

{#snippet tools()}
  <Segmented label="Residuals" bind:value={shown} options={{ beforeDb: 'Before', afterDb: 'After' }} />
  <FloorSelect label="Floor shown" floors={scenario.floors} bind:floor />
  <span class="row soft small key">
    Measured {RESIDUAL_RANGE_DB} dB weaker <i style:background="linear-gradient(90deg, {GRADIENT})"></i> stronger
    than predicted
  </span>
{/snippet}

<Dialog title="Calibrate from a survey" widthPx={1240} {onclose}>
  <PreviewLayout busy={fit.pending} tools={calibration ? tools : undefined}>
    {#snippet plan()}
      <PlanCanvas
        label="Survey points"
        {viewport}
        {scenario}
        floor={scenario.floors[floor]}
        hidden={new Set(['zones', 'notes'])}
        overlay={(pen) => calibration && drawResiduals(pen, calibration, floor, shown)}
      />
    {/snippet}
    <ActionButton primary={!fit.value} action={chooseFile}>
      <span class="clipped">{file ? file.name : 'Choose a survey file…'}</span>
    </ActionButton>
    {#if fit.error}
      <p class="bad" role="alert">{fit.error}</p>
    {:else if !fit.value}
      <p class="soft">
        Choose a walk test in CSV or XLSX, with columns for x and y (metres on the plan), the RSRP, and the
        cell’s name or PCI. As few as twenty points are useful.
      </p>
    {:else}
      {@const { headers, columns: mapped, obstacle, warnings, skipped } = fit.value}
      {#if calibration}
        <div role="status" aria-label="Result">
          <p class="lead">
            Error <b>{formatFixed(calibration.rmseBeforeDb, 1)} dB</b> before,
            <b>{formatFixed(calibration.rmseAfterDb, 1)} dB</b> after
          </p>
          <p class="soft small">
            <Term label="RMSE" /> over {counted(calibration.residuals.length, 'reading')}. The error after the
            fit is cross-validated: each point is predicted by a fit that leaves that point out.
          </p>
        </div>
        {#if calibration.rmseAfterDb >= calibration.rmseBeforeDb}<p class="notice small">
            The fit predicts no better than the current model.
          </p>{/if}
      {/if}
      {#if obstacle}<p class="notice" role="alert">{obstacle}</p>{/if}
      {#if file}
        <div class="columns">
          {#each SURVEY_FIELDS as field (field)}
            <SelectField
              label={FIELD_NAMES[field]}
              value={mapped[field] ?? ''}
              options={[['', 'No column'], ...headers.map((header) => [header, header] as const)]}
              onchange={(header) => (columns = { ...columns, [field]: header })}
            />
          {/each}
        </div>
      {/if}
      {#each warnings as warning (warning)}<p class="notice small">{warning}</p>{/each}
      {#each skipped as { count, why, firstLine } (why)}<p class="soft small">
          Skipped rows that {why}: {count}, the first on line {firstLine}.
        </p>{/each}
      {#if calibration}<div><DataTable table={fittedTable(calibration)} /></div>{/if}
    {/if}
  </PreviewLayout>
  {#snippet footer()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button
      class="button primary"
      disabled={!calibration || fit.pending}
      onclick={() => calibration && edits.commit(calibration.scenario) && onclose()}
    >
      Apply the fit
    </button>
  {/snippet}
</Dialog>

<style>
  .columns {
    --field-width: 122px;
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 6px 12px;
  }
  .key {
    padding: 0 8px;
    white-space: nowrap;
  }
  i {
    width: 70px;
    height: 8px;
    border-radius: 3px;
  }
</style>
