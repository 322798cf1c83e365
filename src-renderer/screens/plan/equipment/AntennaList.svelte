<script lang="ts">
  import { antennaOf, peakDirection } from '@shared/antennas/antennas';
  import { formatFixed } from '@shared/base/format';
  import { antennaChoices } from '@shared/model/cell-types';
  import { idMaker } from '@shared/model/ids';
  import { getEditor } from '../../../state/editor/editor';
  import { call } from '../../../state/service/client.svelte';
  import ActionButton from '../../../ui/controls/ActionButton.svelte';
  import CheckField from '../../../ui/fields/CheckField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import { pickFile } from '../../../ui/files';
  import PolarPlot from './PolarPlot.svelte';

  const { document, edits } = getEditor();
  const { antennas, floors, cellTypes, radio } = $derived(document.scenario);
  /** A pattern measured at a frequency further from the scenario's than this ratio gets a warning. */
  const MAX_FREQUENCY_RATIO = 1.25;
  let shownId = $state('ceiling-omni');
  let warnings = $state<string[]>([]);
  const pattern = $derived(antennas.find(({ id }) => id === shownId));
  const antenna = $derived(antennaOf(shownId, antennas));
  const inUse = $derived(
    [...floors.flatMap(({ cells }) => cells), ...cellTypes].some((each) => each.antenna === shownId),
  );

  async function importFile(): Promise<void> {
    const file = await pickFile('.msi,.pln,.txt');
    if (!file) return;
    const read = await call('antennas.read', { file });
    const id = idMaker('a', antennas)();
    edits.change({ antennas: [...antennas, { ...read.pattern, id }] });
    [shownId, warnings] = [id, read.warnings];
  }

  function remove(): void {
    const id = shownId;
    shownId = 'ceiling-omni';
    edits.change({ antennas: antennas.filter((each) => each.id !== id) });
  }
</script>

<div class="row antennas">
  <div class="stack grow">
    <SelectField
      label="Antenna"
      --field-width="260px"
      value={shownId}
      options={antennaChoices(document.scenario)}
      onchange={(id) => ([shownId, warnings] = [id, []])}
    />
    {#if pattern}
      {@const { azimuthDeg, downtiltDeg } = peakDirection(pattern)}
      {@const [gain, downtilt] = [formatFixed(pattern.gainDbi, 2), formatFixed(downtiltDeg, 0)]}
      <p>Peak gain {gain} dBi, at {azimuthDeg}° azimuth and {downtilt}° downtilt.</p>
      {#if pattern.frequencyMHz && Math.abs(Math.log(pattern.frequencyMHz / radio.frequencyMHz)) > Math.log(MAX_FREQUENCY_RATIO)}
        <p class="notice">
          This pattern is for {pattern.frequencyMHz} MHz, and the scenario is at {radio.frequencyMHz} MHz.
        </p>
      {/if}
      {#each warnings as warning (warning)}<p class="notice">{warning}</p>{/each}
      <CheckField
        label="Mirror left and right"
        detail="For manufacturers who measure the azimuth anticlockwise."
        value={pattern.mirrored}
        onchange={(mirrored) =>
          edits.change({
            antennas: antennas.map((each) => (each === pattern ? { ...each, mirrored } : each)),
          })}
      />
    {:else}
      <p class="soft">A generic shape, not a manufacturer’s product. Rings are 10 dB apart.</p>
    {/if}
    <div class="row">
      <ActionButton action={importFile}>Import an MSI file…</ActionButton>
      {#if pattern}<button
          class="button"
          disabled={inUse}
          title={inUse ? 'This antenna is in use' : undefined}
          onclick={remove}
        >
          Remove
        </button>{/if}
    </div>
  </div>
  <PolarPlot {antenna} cut="horizontal" />
  <PolarPlot {antenna} cut="vertical" />
</div>

<style>
  .antennas {
    gap: 18px;
    align-items: start;
  }
</style>
