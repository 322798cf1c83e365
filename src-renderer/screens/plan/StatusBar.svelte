<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { counted, formatBeside, formatFixed } from '@shared/base/format';
  import { formatLength } from '@shared/base/lengths';
  import { layerOf } from '@shared/coverage/layers/registry';
  import { subbandOfLayer } from '@shared/coverage/layers/subband-layers';
  import { radioWarnings } from '@shared/features/check/radio-warnings';
  import { measureName, targetTable } from '@shared/features/targets/target-figures';
  import { floorOutcome } from '@shared/features/verdict/verdict-figures';
  import { pixelAt } from '@shared/geometry/grid';
  import { allCells, floorUsers, ownCells } from '@shared/model/queries';
  import { getEditor } from '../../state/editor/editor';
  import Popover from '../../ui/overlays/Popover.svelte';
  import DataTable from '../../views/figures/DataTable.svelte';
  import type { MapReply } from '../../views/maps/map-messages';
  import VerdictBadge from '../../views/verdict/VerdictBadge.svelte';
  import { getLiveVerdict } from './review/live-verdict.svelte';

  const { map }: { map: MapReply | null } = $props();
  const { document, view, tool } = getEditor();
  const live = getLiveVerdict();
  const floorVerdict = $derived(
    live.current && floorOutcome(live.current.floors[view.floorIndex], live.current.checks),
  );
  const warnings = $derived(radioWarnings(document.committed));
  const onFloor = $derived(map?.targets.filter(({ zone }) => !zone) ?? []);
  const inZones = $derived(map?.targets.filter(({ zone }) => zone) ?? []);

  function levelsAt({ coverage, layer, values }: MapReply, pixel: number): string {
    const name = allCells(document.scenario)[coverage.server[pixel]]?.name ?? 'No service';
    const { name: layerName, unit, alwaysInReadout } = layerOf(layer);
    const isOwn = unit && !alwaysInReadout && (Number.isFinite(values[pixel]) || subbandOfLayer(layer));
    const level = (value: number, decimals: number, inUnit: string): string =>
      value === -Infinity ? 'off' : `${formatFixed(value, decimals)} ${inUnit}`;
    const rest = isOwn
      ? `${layerName} ${level(values[pixel], 1, unit)}`
      : `SINR ${level(coverage.sinrDb[pixel], 0, 'dB')}`;
    return `${name} · ${formatFixed(coverage.rsrpDbm[pixel], 0)} dBm · ${rest}`;
  }

  const readout = $derived.by(() => {
    const { pointer } = tool;
    if (!pointer) return '';
    const place = pointer.map((metres) => formatLength(metres, view.lengthUnit, 1)).join(', ');
    const pixel = map ? pixelAt(map.coverage.grid, pointer) : -1;
    return map && pixel >= 0 ? `${levelsAt(map, pixel)} · ${place}` : place;
  });
</script>

{#snippet share(passed: boolean, text: string, figure: string)}
  <span class="share"><span class="soft">{text}</span> <b class:bad={!passed}>{figure}</b></span>
{/snippet}

<footer class="row small">
  <button
    class="button quiet verdicts"
    title="Show the reasons for the verdict"
    onclick={() => (view.showsCheck = true)}
  >
    {#if live.error}
      <TriangleAlert class="bad" size={14} />Not checked
    {:else}
      {#if document.scenario.floors.length > 1}This floor <VerdictBadge verdict={floorVerdict} />{/if}
      Building <VerdictBadge verdict={live.current?.verdict ?? null} />
    {/if}
  </button>
  <div class="row" role="group" aria-label="Live figures">
    <span>
      {counted(ownCells(view.floor).length, 'cell')} · {counted(floorUsers(view.floor), 'user')}
    </span>
    {#if map && map.targets.length > 0}
      <Popover label="Targets on this floor">
        {#snippet trigger()}
          {#each onFloor as result (result.measure)}
            {@render share(
              result.passed,
              measureName(result.measure),
              formatBeside(result.share, result.required),
            )}
          {/each}
          {#if inZones.length > 0}
            {@const passes = inZones.filter(({ passed }) => passed).length}
            {@render share(passes === inZones.length, 'Zones', `${passes} of ${inZones.length}`)}
          {/if}
        {/snippet}
        <div class="details"><DataTable table={targetTable(map.targets)} /></div>
      </Popover>
    {/if}
    {#if warnings.length > 0}
      <Popover label="Warnings">
        {#snippet trigger()}
          <TriangleAlert class="bad" size={14} />{counted(warnings.length, 'warning')}
        {/snippet}
        <div class="details stack">
          {#each warnings as warning (warning)}<p>{warning}</p>{/each}
        </div>
      </Popover>
    {/if}
  </div>
  <output class="soft clipped" aria-label="At the pointer" aria-live="off">{readout}</output>
</footer>

<style>
  footer {
    --control: 26px;
    flex: none;
    gap: 8px;
    height: 32px;
    padding: 0 12px 0 4px;
    overflow: hidden;
    border-top: 1px solid var(--line);
    background: var(--panel);
    white-space: nowrap;
  }
  .verdicts {
    font-weight: 400;
  }
  output {
    flex: 1 1 0;
    text-align: right;
  }
  div.row {
    min-width: 0;
    gap: 4px;
  }
  .share {
    display: inline-flex;
    gap: 4px;
    align-items: center;
    margin-right: 6px;
    font-weight: 400;
  }
  .details {
    padding: 6px 10px;
    white-space: normal;
  }
</style>
