<script lang="ts">
  import { withConfirmedScale, withOutline } from '@shared/editing/guesses';
  import { withFloor } from '@shared/editing/items';
  import type { Floor } from '@shared/model/schema';
  import { getEditor } from '../../../state/editor/editor';

  /** The buttons that confirm a floor's guessed outline or scale, or start the tool that sets it. */
  const { floor, subject }: { floor: Floor; subject: 'outline' | 'scale' } = $props();
  const { document, view, edits, navigation, tool } = getEditor();
  const isGuess = $derived(
    subject === 'scale' ? floor.scaleGuessed : floor.outlineGuessed && floor.outline.length > 0,
  );

  function confirm(): void {
    const index = document.committed.floors.findIndex(({ id }) => id === floor.id);
    edits.commit(
      withFloor(document.committed, index, (old) =>
        subject === 'scale' ? withConfirmedScale(old) : withOutline(old, old.outline),
      ),
    );
  }

  function startTool(): void {
    navigation.showFloor(floor.id);
    view.fit();
    tool.use(subject);
  }
</script>

<div class="row wrap small">
  <!-- An unscaled picture has an arbitrary size, which there is no sense in confirming. -->
  {#if isGuess && !(subject === 'scale' && floor.picture?.scaled === false)}
    <button class="button" onclick={confirm}>Confirm the {subject}</button>
  {/if}
  <button class="button" onclick={startTool}>{subject === 'scale' ? 'Set it' : 'Draw it'}</button>
</div>

<style>
  div {
    --control: 26px;
    gap: 6px;
  }
</style>
