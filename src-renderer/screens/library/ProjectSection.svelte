<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash';
  import type { ProjectInfo } from '@shared/protocol/api';
  import { deleteWithUndo, exportProject } from '../../state/actions/library-actions';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import AskDialog from '../../ui/overlays/AskDialog.svelte';
  import Menu from '../../ui/overlays/Menu.svelte';
  import ScenarioCard from './ScenarioCard.svelte';

  const { project }: { project: ProjectInfo } = $props();
  const app = getApp();
  let renaming = $state(false);
  const items = [
    { label: 'Rename the project…', icon: Pencil, action: () => (renaming = true) },
    { label: 'Save the project to a file…', icon: Download, action: () => exportProject(app, project.id) },
    { label: 'Delete the project', icon: Trash, action: () => deleteWithUndo(app, 'projects', project) },
  ];

  async function rename(name: string): Promise<void> {
    await call('projects.rename', { id: project.id, name });
    await app.refresh();
  }
</script>

<section class="stack" aria-label={project.name}>
  <header class="row">
    <h2 class="clipped">{project.name}</h2>
    <Menu label="Actions for the project “{project.name}”" {items} />
  </header>
  <div>
    {#each project.scenarios as scenario (scenario.id)}<ScenarioCard {scenario} />{/each}
  </div>
</section>
{#if renaming}
  <AskDialog
    title="Rename the project"
    label="Name"
    value={project.name}
    action="Rename"
    onanswer={(name) => app.notices.guard(() => rename(name))}
    onclose={() => (renaming = false)}
  />
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(250px, 1fr));
    gap: 14px;
  }
</style>
