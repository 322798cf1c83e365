<script lang="ts">
  import { engineNotice, isOfOtherEngine, recomputedNotice } from '@shared/features/results/engine';
  import type { RunInfo } from '@shared/simulation/runs/run-record';

  /** Says which engine is behind a study of a run. `study` is absent until one has been started. */
  const { subject, parent, study }: { subject: string; parent: RunInfo; study?: RunInfo } = $props();
  const notice = $derived(
    study && isOfOtherEngine(study) ? engineNotice(study) : recomputedNotice(subject, [parent]),
  );
</script>

{#if notice}<p class="notice">{notice}</p>{/if}
