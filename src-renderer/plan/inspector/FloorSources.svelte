<script lang="ts">
  import ImagePlus from '@lucide/svelte/icons/image-plus';
  import { unscaledPicture } from '@shared/scenario/queries';
  import { call } from '../../app/client.svelte';
  import { pickFile, PICTURE_TYPES } from '../../app/files';
  import type { Editor } from '../editor.svelte';

  const { editor }: { editor: Editor } = $props();

  async function choosePicture(): Promise<void> {
    const file = await pickFile(PICTURE_TYPES);
    if (!file) return;
    const picture = unscaledPicture(await call('images.add', { file }));
    editor.changeFloor((floor) => ({ ...floor, picture }));
    editor.useTool('scale');
    editor.fit();
  }
</script>

<button class="button" onclick={() => editor.app.notices.guard(choosePicture)}>
  <ImagePlus size={14} />{editor.floor.picture ? 'Replace the picture…' : 'Add a picture…'}
</button>
