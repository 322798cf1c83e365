<script lang="ts">
  import { pixelAt } from '@shared/geometry/grid';
  import { counted, formatFixed, formatPercent } from '@shared/presentation/format';
  import { formatLength } from '@shared/presentation/lengths';
  import { allCells, floorUsers } from '@shared/scenario/queries';
  import type { Editor } from './editor.svelte';
  import type { MapReply } from './view/map-messages';

  const { editor, map }: { editor: Editor; map: MapReply | null } = $props();
  const { targets } = $derived(editor.scenario);

  const readout = $derived.by(() => {
    const { pointer, scenario, app } = editor;
    if (!pointer) return '';
    const place = pointer.map((metres) => formatLength(metres, app.preferences.lengthUnit, 1)).join(', ');
    const pixel = map ? pixelAt(map.coverage.grid, pointer) : -1;
    if (!map || pixel < 0) return place;
    const { rsrpDbm, sinrDb, server } = map.coverage;
    const name = allCells(scenario)[server[pixel]]?.name ?? 'No service';
    return `${name} · ${formatFixed(rsrpDbm[pixel], 0)} dBm · SINR ${formatFixed(sinrDb[pixel], 0)} dB · ${place}`;
  });
</script>

<footer class="small">
  <div class="row" role="group" aria-label="Live figures" title="Of this floor’s area">
    <span>{counted(editor.floor.cells.length, 'cell')} · {counted(floorUsers(editor.floor), 'user')}</span>
    {#if map}
      <span>
        <span class="soft">Signal ≥ {formatFixed(targets.rsrpDbm, 0)} dBm</span>
        <b>{formatPercent(map.kpis.rsrpShare)}</b>
      </span>
      <span>
        <span class="soft">SINR ≥ {formatFixed(targets.sinrDb, 0)} dB</span>
        <b>{formatPercent(map.kpis.sinrShare)}</b>
      </span>
      {#if map.kpis.medianSinrDb !== null}<span>
          <span class="soft">Median</span> <b>{formatFixed(map.kpis.medianSinrDb, 1)} dB</b>
        </span>{/if}
    {/if}
  </div>
  <output class="soft clipped" aria-label="At the pointer" aria-live="off">{readout}</output>
</footer>

<style>
  footer {
    display: flex;
    flex: none;
    gap: 16px;
    align-items: center;
    justify-content: space-between;
    height: 32px;
    padding: 0 12px;
    overflow: hidden;
    border-top: 1px solid var(--line);
    background: var(--panel);
    white-space: nowrap;
  }
  .row {
    gap: 16px;
  }
</style>
