<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { METRES_PER } from '@shared/base/lengths';
  import { getApp } from '../state/context';
  import NumberField from './NumberField.svelte';

  const props: ComponentProps<typeof NumberField> = $props();
  const app = getApp();
</script>

<NumberField {...props} unit={app.preferences.lengthUnit} unitSize={METRES_PER[app.preferences.lengthUnit]} />
