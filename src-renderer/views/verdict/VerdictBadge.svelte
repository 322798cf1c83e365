<script lang="ts">
  import { OUTCOME_WORDS, type FloorOutcome } from '@shared/features/verdict/verdict-figures';
  import StatusIcon from './StatusIcon.svelte';

  /** `verdict` is null while it is being computed. */
  const { verdict, large = false }: { verdict: FloorOutcome | null; large?: boolean } = $props();
  const ICONS = { pass: 'pass', fail: 'fail', incomplete: 'missing', unchecked: 'unstated' } as const;
</script>

<span class="badge {verdict ?? 'pending'}" class:large>
  {#if verdict}<StatusIcon status={ICONS[verdict]} size={large ? 18 : 13} />{OUTCOME_WORDS[verdict]
      .text}{:else}Checking…{/if}
</span>

<style>
  .badge {
    display: inline-flex;
    flex: none;
    gap: 4px;
    align-items: center;
    padding: 1px 8px 1px 6px;
    border-radius: 99px;
    background: color-mix(in srgb, currentColor 9%, var(--panel));
    font-size: 12px;
    font-weight: 620;
    white-space: nowrap;
  }
  .large {
    gap: 6px;
    padding: 3px 12px 3px 9px;
    font-size: 15px;
  }
  .pass {
    color: var(--good);
  }
  .fail {
    color: var(--bad);
  }
  .incomplete {
    background: var(--warn-wash);
    color: var(--ink);
  }
  .unchecked,
  .pending {
    color: var(--soft);
    font-weight: 400;
  }
</style>
