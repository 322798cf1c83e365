<script lang="ts">
  import { NO_VALUE } from '@shared/base/format';
  import type { Clash } from '@shared/features/pci/conflicts';
  import { keepsPci } from '@shared/features/pci/plan';
  import { neighbourLists, type Relation } from '@shared/features/pci/relations';
  import type { Pcis } from '@shared/features/pci/rules';
  import type { Scenario } from '@shared/model/schema';
  import { placedCells } from '@shared/scene/transmitters';

  interface Props {
    scenario: Scenario;
    relations: Relation[];
    /** The clashes between the current PCIs. */
    clashes: Clash[];
    proposed: Pcis;
    onlock: (id: string, locked: boolean) => void;
  }

  const { scenario, relations, clashes, proposed, onlock }: Props = $props();
  const cells = $derived(placedCells(scenario));
  const lists = $derived(neighbourLists(cells.length, relations));
  const faults = $derived(new Map(clashes.flatMap(({ cells, kind }) => cells.map((cell) => [cell, kind]))));
</script>

<table aria-label="PCIs">
  <thead>
    <tr class="small">
      <th>Cell</th><th>Lock</th><th class="pci">Present</th><th class="pci">Proposed</th><th>Neighbours</th>
    </tr>
  </thead>
  <tbody>
    {#each cells as { cell, floor }, i (cell.id)}
      <tr>
        <td>
          {cell.name}
          {#if cell.external}<small class="soft">External</small>
          {:else if scenario.floors.length > 1}<small class="soft">{scenario.floors[floor].name}</small>{/if}
        </td>
        <td>
          <input
            type="checkbox"
            aria-label="Lock the PCI of {cell.name}"
            checked={keepsPci(cell)}
            disabled={cell.external || cell.pci === undefined}
            onchange={({ currentTarget }) => onlock(cell.id, currentTarget.checked)}
          />
        </td>
        <td class="pci" class:bad={faults.has(i)}>
          {cell.pci ?? NO_VALUE}{#if faults.has(i)}<small>{faults.get(i)}</small>{/if}
        </td>
        <td class="pci" class:changed={proposed[i] !== undefined && proposed[i] !== cell.pci}>
          {proposed[i] ?? NO_VALUE}
        </td>
        <td class="soft">
          {lists[i].map((neighbour) => cells[neighbour.cell].cell.name).join(', ') || 'None'}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    border-spacing: 0;
  }
  tr > * {
    padding: 7px 16px 7px 0;
    border-bottom: 1px solid var(--line);
    text-align: left;
    vertical-align: baseline;
  }
  th {
    position: sticky;
    top: 0;
    border-color: var(--line-strong);
    background: var(--panel);
    font-weight: 600;
  }
  td:first-child {
    min-width: 100px;
    overflow-wrap: anywhere;
  }
  input {
    vertical-align: middle;
  }
  .pci {
    text-align: right;
  }
  .changed {
    color: var(--accent-ink);
    font-weight: 650;
  }
</style>
