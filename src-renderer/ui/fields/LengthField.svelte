<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { METRES_PER } from '@shared/base/lengths';
  import { getUi } from '../context';
  import NumberField from './NumberField.svelte';

  const props: ComponentProps<typeof NumberField> = $props();
  const ui = getUi();
</script>

<NumberField {...props} unit={ui.lengthUnit} unitSize={METRES_PER[ui.lengthUnit]} />
