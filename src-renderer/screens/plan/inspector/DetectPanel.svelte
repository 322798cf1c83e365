<script lang="ts">
  import { counted } from '@shared/base/format';
  import { getEditor } from '../../../state/editor/editor';
  import Section from '../../../ui/layout/Section.svelte';
  import type { DetectTool } from '../tools/detect-tool.svelte';

  const { detector }: { detector: DetectTool } = $props();
  const { tool } = getEditor();
</script>

<Section title="Detect walls">
  <label class="stack soft">
    Sensitivity
    <input
      type="range"
      min="0"
      max="1"
      step="0.05"
      value={detector.sensitivity}
      onchange={(event) => detector.detect(event.currentTarget.valueAsNumber)}
    />
  </label>
  <p class="soft small">
    A higher sensitivity also detects thinner, paler and shorter lines. Nothing changes until you accept.
  </p>
  <div class="row">
    <button
      class="button primary"
      disabled={detector.busy || detector.proposals.length === 0}
      onclick={() => detector.accept()}
    >
      Accept {counted(detector.proposals.length, 'wall')}
    </button>
    <button class="button" onclick={() => tool.use('select')}>Cancel</button>
  </div>
</Section>
