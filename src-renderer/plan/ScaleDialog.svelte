<script lang="ts">
  import { distance } from '@shared/geometry/point';
  import { parseNumber } from '@shared/numbers';
  import { METRES_PER } from '@shared/presentation/lengths';
  import { placeFloor } from '@shared/scenario/transform';
  import AskDialog from '../ui/AskDialog.svelte';
  import type { Editor } from './editor.svelte';
  import { PointsTool } from './tools/points-tool.svelte';

  const { editor }: { editor: Editor } = $props();
  const LENGTH_RANGE = [0.01, 10_000];
  const unit = $derived(editor.app.preferences.lengthUnit);
  const points = $derived(
    editor.toolName === 'scale' && editor.tool instanceof PointsTool && editor.tool.complete
      ? editor.tool.points
      : null,
  );

  function fault(text: string): string | null {
    const length = parseNumber(text) ?? 0;
    return length >= LENGTH_RANGE[0] && length <= LENGTH_RANGE[1]
      ? null
      : `Type a number from ${LENGTH_RANGE.join(' to ')}.`;
  }

  function rescale(text: string): void {
    if (!points) return;
    const scale = ((parseNumber(text) ?? 0) * METRES_PER[unit]) / distance(points[0], points[1]);
    editor.changeFloor((floor) =>
      placeFloor(
        { ...floor, picture: floor.picture && { ...floor.picture, scaled: true } },
        { scale, rotationDeg: 0, shift: [0, 0] },
      ),
    );
    editor.useTool('select');
    editor.fit();
  }
</script>

{#if points}
  <AskDialog
    title="Set the scale"
    detail="All that is drawn on this floor grows or shrinks with it."
    label="Distance between the two points, {unit}"
    action="Set the scale"
    {fault}
    onanswer={rescale}
    onclose={() => editor.cancelGesture()}
  />
{/if}
