<script lang="ts">
  import { METRES_PER } from '@shared/base/lengths';
  import { parseNumber } from '@shared/base/numbers';
  import { getUi } from '../context';
  import AskDialog from './AskDialog.svelte';

  type Props = { detail?: string; onanswer: (lengthM: number) => void; onclose: () => void };
  const { detail, onanswer, onclose }: Props = $props();
  const RANGE = [0.01, 10_000];
  const { lengthUnit } = getUi();

  function fault(text: string): string | null {
    const length = parseNumber(text) ?? 0;
    return length >= RANGE[0] && length <= RANGE[1] ? null : `Type a number from ${RANGE.join(' to ')}.`;
  }
</script>

<AskDialog
  title="Set the scale"
  {detail}
  label="Distance between the two points, {lengthUnit}"
  action="Set the scale"
  {fault}
  onanswer={(text) => onanswer((parseNumber(text) ?? 0) * METRES_PER[lengthUnit])}
  {onclose}
/>
