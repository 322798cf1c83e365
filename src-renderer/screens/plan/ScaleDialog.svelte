<script lang="ts">
  import { distance } from '@shared/geometry/point';
  import { placeFloor } from '@shared/model/transform';
  import LengthDialog from '../../ui/overlays/LengthDialog.svelte';
  import type { Editor } from './editor.svelte';
  import { PointsTool } from './tools/points-tool.svelte';

  const { editor }: { editor: Editor } = $props();
  const points = $derived(
    editor.toolName === 'scale' && editor.tool instanceof PointsTool && editor.tool.complete
      ? editor.tool.points
      : null,
  );

  function rescale(lengthM: number): void {
    if (!points) return;
    const scale = lengthM / distance(points[0], points[1]);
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

{#if points}<LengthDialog
    detail="All that is drawn on this floor grows or shrinks with it."
    onanswer={rescale}
    onclose={() => editor.cancelGesture()}
  />{/if}
