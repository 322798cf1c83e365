<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleMinus from '@lucide/svelte/icons/circle-minus';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { CheckStatus } from '@shared/simulation/runs/assessment';

  const { status, size = 14 }: { status: CheckStatus; size?: number } = $props();
  const ICONS = { fail: CircleX, missing: TriangleAlert, unstated: CircleMinus, pass: CircleCheck };
  const TONES = { fail: 'bad', missing: '', unstated: 'soft', pass: 'good' };
  const Icon = $derived(ICONS[status]);
</script>

<Icon class={TONES[status]} {size} aria-hidden="true" />
