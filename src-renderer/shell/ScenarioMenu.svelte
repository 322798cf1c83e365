<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { safeFileName } from '@shared/base/format';
  import { cellsDxf } from '@shared/features/equipment/cells-dxf';
  import type { ProjectInfo } from '@shared/protocol/api';
  import ScenarioActions from '../screens/library/ScenarioActions.svelte';
  import { getApp } from '../state/context';
  import type { ScenarioDocument } from '../state/editor/scenario-document.svelte';
  import { saveFile } from '../ui/files';

  const { project, document }: { project: ProjectInfo; document: ScenarioDocument } = $props();
  const app = getApp();
  const { name } = $derived(document.committed);
  const scenarioEntries = $derived(
    project.scenarios.map(({ id, name: stored }) => ({
      label: id === document.id ? name : stored,
      checked: id === document.id,
      action: () => app.openScenario(id),
    })),
  );

  async function exportCells(): Promise<void> {
    if (!app.editor) return;
    const { floor } = app.editor.view;
    const { content, warnings } = cellsDxf(floor);
    saveFile({
      name: `${safeFileName(`${name} ${floor.name}`)}.dxf`,
      bytes: new TextEncoder().encode(content),
    });
    for (const warning of warnings) app.notices.showError(warning);
  }

  const dxfEntry = {
    label: 'Export this floor’s cells as DXF…',
    action: () => app.notices.guard(exportCells),
  };
</script>

<ScenarioActions
  label="Scenario"
  scenario={{ id: document.id, name }}
  before={[...scenarioEntries, null]}
  exports={[dxfEntry]}
>
  <span class="soft clipped project">{project.name} /</span><span class="clipped">{name}</span><ChevronDown
    size={14}
  />
</ScenarioActions>

<style>
  .project {
    flex-shrink: 3;
  }
</style>
