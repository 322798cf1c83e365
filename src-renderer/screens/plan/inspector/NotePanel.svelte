<script lang="ts">
  import type { Note } from '@shared/model/schema';
  import Section from '../../../ui/layout/Section.svelte';
  import type { Editor } from '../editor.svelte';

  const { editor, note }: { editor: Editor; note: Note } = $props();
</script>

<Section title="Note">
  <textarea
    aria-label="Text of the note"
    rows="5"
    maxlength="10000"
    value={note.text}
    onchange={(event) => editor.patch('notes', [note], { text: event.currentTarget.value })}
    {@attach (field) => void (field.value === '' && field.focus())}></textarea>
</Section>
