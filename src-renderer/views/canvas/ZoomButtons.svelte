<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import IconButton from '../../ui/IconButton.svelte';
  import type { Viewport } from './viewport.svelte';

  const { viewport, onfit }: { viewport: Viewport; onfit: () => void } = $props();
</script>

<IconButton icon={Minus} label="Zoom out" onclick={() => viewport.zoom(1 / 1.4)} />
<IconButton icon={Plus} label="Zoom in" onclick={() => viewport.zoom(1.4)} />
<IconButton icon={Maximize} label="Fit the plan" onclick={onfit} />
