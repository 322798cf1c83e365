<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { safeFileName } from '@shared/base/format';
  import { cellsDxf } from '@shared/features/equipment/cells-dxf';
  import type { ProjectInfo } from '@shared/protocol/api';
  import ScenarioActions from '../screens/library/ScenarioActions.svelte';
  import { getApp } from '../state/context';
  import type { ScenarioDocument } from '../state/editor/scenario-document.svelte';
  import { saveText } from '../ui/files';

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

  function exportCells(): void {
    if (!app.editor) return;
    const { floor } = app.editor.view;
    const { content, warnings } = cellsDxf(floor);
    saveText(`${safeFileName(`${name} ${floor.name}`)}.dxf`, content);
    for (const warning of warnings) app.notices.showError(warning);
  }
</script>

<ScenarioActions
  label="Scenario"
  scenario={{ id: document.id, name }}
  before={[...scenarioEntries, null]}
  exports={[{ label: 'Export this floor’s cells as DXF…', action: exportCells }]}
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
