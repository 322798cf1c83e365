<script lang="ts">
  import { formatFixed, formatRate, NO_VALUE, withSign } from '@shared/base/format';
  import { formatLength } from '@shared/base/lengths';
  import type { LinkBreakdown, LinkBudget } from '@shared/coverage/predict';
  import { describeLimits } from '@shared/features/equipment/describe-limits';
  import { describeMask } from '@shared/features/equipment/describe-mask';
  import { equipmentOf } from '@shared/link/equipment';
  import { subcarrierNoiseDbm } from '@shared/link/levels';
  import { allCells } from '@shared/model/queries';
  import { getEditor } from '../../../state/editor/editor';
  import Term from '../../../ui/help/Term.svelte';
  import Section from '../../../ui/layout/Section.svelte';

  const { budget }: { budget: LinkBudget } = $props();
  const { document, view } = getEditor();
  const MAX_LINKS = 12;
  const level = (value: number | null, unit: string): string =>
    value === null ? NO_VALUE : `${formatFixed(value, 1)} ${unit}`;

  const server = $derived(allCells(document.scenario).find(({ id }) => id === budget.server));
  const equipment = $derived(server && equipmentOf(document.scenario, server));
  const mask = $derived(server && describeMask(document.scenario.radio, server));
  /** Carriers that are all alike are listed once. */
  const subbandRows = $derived.by(() => {
    const carriers = budget.subbandSinrDb ?? [];
    const areAlike = new Set(carriers.map(String)).size === 1;
    return (areAlike ? carriers.slice(0, 1) : carriers).flatMap((sinrsDb, m) =>
      sinrsDb.map((sinrDb, s) => [
        areAlike ? `Sub-band ${s + 1}` : `Carrier ${m + 1}, sub-band ${s + 1}`,
        sinrDb === null ? 'off' : level(sinrDb, 'dB'),
      ]),
    );
  });
  const totals = $derived([
    ['RSRP', budget.served ? level(budget.rsrpDbm, 'dBm') : 'No service'],
    ['SINR', level(budget.sinrDb, 'dB')],
    ['RSRQ', level(budget.rsrqDb, 'dB')],
    ['Noise per subcarrier', level(subcarrierNoiseDbm(document.scenario.radio), 'dBm')],
    ['Downlink, single user', `${formatRate(budget.downlinkMbps)} Mbit/s`],
    ['Uplink, single user', `${formatRate(budget.uplinkMbps)} Mbit/s`],
    ...(equipment
      ? [
          ['Downlink limits', describeLimits(equipment.downlink)],
          ['Uplink limits', describeLimits(equipment.uplink)],
        ]
      : []),
  ]);

  function steps(link: LinkBreakdown): string[][] {
    const optional: [string, number][] = [
      ['Floor slabs', link.slabsDb],
      ['Obstacles', link.obstaclesDb],
      ['Turns', link.turnsDb],
      ['Offsets', link.offsetDb],
    ];
    const losses: [string, number][] = [
      ['Antenna gain', -link.gainDbi],
      [`Distance, ${formatLength(link.distanceM, view.lengthUnit, 1)}`, link.distanceDb],
      ...link.walls.map(({ material, lossDb }): [string, number] => [
        document.scenario.materials[material]?.name ?? 'Wall',
        lossDb,
      ]),
      ...optional.filter(([, lossDb]) => lossDb !== 0),
    ];
    return [
      ['Power per subcarrier', level(link.referenceDbm, 'dBm')],
      ...losses.map(([name, lossDb]) => [name, `${withSign(formatFixed(-lossDb, 1))} dB`]),
      ['Received', level(link.rsrpDbm, 'dBm')],
    ];
  }
</script>

{#snippet lines(rows: string[][], explained = false)}
  <dl>
    {#each rows as [name, value], i (i)}<dt class="soft clipped">
        <Term label={name} help={explained ? undefined : null} />
      </dt>
      <dd>{value}</dd>{/each}
  </dl>
{/snippet}

<Section title="At this point">
  {@render lines(totals, true)}
  {#if mask}<span class="soft small">The server’s mask: {mask}.</span>{/if}
</Section>
{#if server && subbandRows.length > 0}
  <Section title="SINR by sub-band" open={false}>{@render lines(subbandRows)}</Section>
{/if}
{#each budget.links.slice(0, MAX_LINKS) as link (link.cellId)}
  {@const serves = link.cellId === budget.server}
  {@const role = serves ? 'Server' : link.external ? 'External' : 'Interferer'}
  <Section title="{role} {link.name}: {formatFixed(link.rsrpDbm, 0)} dBm" open={serves}>
    {@render lines(steps(link))}
  </Section>
{/each}
{#if budget.links.length > MAX_LINKS}<p class="soft small">
    {budget.links.length - MAX_LINKS} weaker cells are not listed, but are included in the totals.
  </p>{/if}

<style>
  dl {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 3px 8px;
  }
  dt :global(button) {
    outline-offset: -2px;
  }
  dd {
    text-align: right;
  }
  p {
    padding: 10px 14px;
  }
</style>
