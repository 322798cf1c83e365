<script lang="ts">
  import type { Note } from '@shared/model/schema';
  import { getEditor } from '../../../state/editor/editor';
  import Section from '../../../ui/layout/Section.svelte';

  const { note }: { note: Note } = $props();
  const { edits } = getEditor();
</script>

<Section title="Note">
  <textarea
    aria-label="Text of the note"
    rows="5"
    maxlength="10000"
    value={note.text}
    onchange={(event) => edits.patch('notes', [note], { text: event.currentTarget.value })}
    {@attach (field) => void (field.value === '' && field.focus())}></textarea>
</Section>
