<script lang="ts">
  import { counted } from '@shared/base/format';
  import Section from '../../../ui/layout/Section.svelte';
  import type { Editor } from '../editor.svelte';
  import type { DetectTool } from '../tools/detect-tool.svelte';

  const { editor, tool }: { editor: Editor; tool: DetectTool } = $props();
</script>

<Section title="Detect walls">
  <label class="stack soft">
    Sensitivity
    <input
      type="range"
      min="0"
      max="1"
      step="0.05"
      value={tool.sensitivity}
      onchange={(event) => tool.detect(event.currentTarget.valueAsNumber)}
    />
  </label>
  <p class="soft small">Higher takes thinner, paler and shorter strokes. Nothing changes until you accept.</p>
  <div class="row">
    <button
      class="button primary"
      disabled={tool.busy || tool.proposals.length === 0}
      onclick={() => tool.accept()}
    >
      Accept {counted(tool.proposals.length, 'wall')}
    </button>
    <button class="button" onclick={() => editor.useTool('select')}>Cancel</button>
  </div>
</Section>
