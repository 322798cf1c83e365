<script lang="ts">
  import { withConfirmedScale } from '@shared/editing/guesses';
  import { distance } from '@shared/geometry/point';
  import { placeFloor } from '@shared/model/transform';
  import { getEditor } from '../../state/editor/editor';
  import LengthDialog from '../../ui/overlays/LengthDialog.svelte';
  import { PointsTool } from './tools/points-tool.svelte';

  const { view, edits, tool } = getEditor();
  const points = $derived(
    tool.name === 'scale' && tool.current instanceof PointsTool && tool.current.complete
      ? tool.current.points
      : null,
  );

  function rescale(lengthM: number): void {
    if (!points) return;
    const scale = lengthM / distance(points[0], points[1]);
    edits.changeFloor((floor) =>
      placeFloor(withConfirmedScale(floor), { scale, rotationDeg: 0, shift: [0, 0] }),
    );
    tool.use('select');
    view.fit();
  }
</script>

{#if points}<LengthDialog
    detail="Everything drawn on this floor is resized to the new scale."
    onanswer={rescale}
    onclose={() => tool.cancelGesture()}
  />{/if}
