<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { ProjectInfo } from '@shared/api';
  import ScenarioActions from '../library/ScenarioActions.svelte';
  import { getApp } from './context';
  import type { ScenarioDocument } from './scenario-document.svelte';

  const { project, document }: { project: ProjectInfo; document: ScenarioDocument } = $props();
  const app = getApp();
  const { name } = $derived(document.committed);
  const others = $derived(
    project.scenarios.map(({ id, name: stored }) => ({
      label: id === document.id ? name : stored,
      checked: id === document.id,
      action: () => app.openScenario(id),
    })),
  );
</script>

<ScenarioActions label="Scenario" scenario={{ id: document.id, name }} before={[...others, null]}>
  <span class="soft clipped project">{project.name} /</span><span class="clipped">{name}</span><ChevronDown
    size={14}
  />
</ScenarioActions>

<style>
  .project {
    flex-shrink: 3;
  }
</style>
