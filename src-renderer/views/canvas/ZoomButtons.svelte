<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import { ZOOM_STEP, type Viewport } from '../../state/canvas/viewport.svelte';
  import IconButton from '../../ui/controls/IconButton.svelte';

  const { viewport, onfit }: { viewport: Viewport; onfit: () => void } = $props();
</script>

<IconButton icon={Minus} label="Zoom out" onclick={() => viewport.zoom(1 / ZOOM_STEP)} />
<IconButton icon={Plus} label="Zoom in" onclick={() => viewport.zoom(ZOOM_STEP)} />
<IconButton icon={Maximize} label="Fit the plan" onclick={onfit} />
