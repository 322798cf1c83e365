<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import { getUi } from '../context';

  /** A button whose action can fail. The error is shown as a notice. */
  type Props = HTMLButtonAttributes & { action: () => unknown; primary?: boolean; quiet?: boolean };
  const { action, primary, quiet, class: classes, children, ...rest }: Props = $props();
  const { guard } = getUi();
</script>

<button class={['button', { primary, quiet }, classes]} onclick={() => guard(action)} {...rest}>
  {@render children?.()}
</button>
