<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import PencilRuler from '@lucide/svelte/icons/pencil-ruler';
  import Trash from '@lucide/svelte/icons/trash';
  import { BUILDING_FORMAT_NAMES } from '@shared/features/importing/file-kinds';
  import { chooseAndOpenFile } from '../../state/actions/open-file';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ProjectSection from './ProjectSection.svelte';
  import Thumbnail from './Thumbnail.svelte';
  import TrashDialog from './TrashDialog.svelte';

  const app = getApp();
  let showsTrash = $state(false);
  let search = $state('');
  const open: typeof app.open = (load) => app.notices.guard(() => app.open(load));
  const matches = (name: string): boolean => name.toLowerCase().includes(search.trim().toLowerCase());
  const found = $derived(
    app.projects
      .map((project) =>
        matches(project.name)
          ? project
          : { ...project, scenarios: project.scenarios.filter(({ name }) => matches(name)) },
      )
      .filter(({ scenarios }) => scenarios.length > 0),
  );
</script>

<div class="scroll">
  <div class="page">
    <div>
      <h1>{app.projects.length > 0 ? 'Start something new' : 'Welcome to Cellwright'}</h1>
      {#if app.projects.length === 0}<p class="soft">
          Lay out small cells on a floor plan, see the coverage, and learn what coordinating them is worth.
          Open an example to try it in a minute.
        </p>{/if}
    </div>
    <div class="starts">
      {#each app.examples as { id, name, description, digest } (id)}
        <button
          class="card row"
          onclick={() => open(() => call('projects.createFromExample', { exampleId: id }))}
        >
          <span class="art"><Thumbnail thumbnail={digest.thumbnail} /></span>
          <span><b>{name}</b><small class="soft small">{description}</small></span>
        </button>
      {/each}
      <button class="card row" onclick={() => app.notices.guard(() => chooseAndOpenFile(app))}>
        <span class="art icon"><FileUp size={26} strokeWidth={1.6} /></span>
        <span>
          <b>From a floor plan</b><small class="soft small">
            {BUILDING_FORMAT_NAMES}, or a Cellwright file. Drop it here.
          </small>
        </span>
      </button>
      <button class="card row" onclick={() => open(() => call('projects.create', { name: 'New project' }))}>
        <span class="art icon"><PencilRuler size={26} strokeWidth={1.6} /></span>
        <span><b>Blank sheet</b><small class="soft small">Draw the building yourself.</small></span>
      </button>
    </div>
    {#if app.projects.length > 0}
      <header class="row">
        <h1 class="grow">Your projects</h1>
        <button class="button quiet soft" onclick={() => (showsTrash = true)}>
          <Trash size={15} />Recently deleted
        </button>
        <input
          type="search"
          aria-label="Search projects and scenarios"
          placeholder="Search"
          bind:value={search}
        />
      </header>
      {#each found as project (project.id)}
        <ProjectSection {project} />
      {:else}
        <p class="soft">No project or scenario has “{search}” in its name.</p>
      {/each}
    {/if}
  </div>
</div>
{#if showsTrash}<TrashDialog onclose={() => (showsTrash = false)} />{/if}

<style>
  .starts {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(330px, 1fr));
    gap: 14px;
  }
  .starts button {
    gap: 14px;
    padding: 12px;
    text-align: left;
  }
  .starts button:hover {
    border-color: var(--accent-ink);
  }
  .art {
    flex: none;
    width: 112px;
    height: 70px;
    overflow: hidden;
    border-radius: var(--radius);
  }
  .icon {
    display: grid;
    place-items: center;
    background: var(--accent-wash);
    color: var(--accent-ink);
  }
  header {
    margin-top: 14px;
  }
  input[type='search'] {
    width: 240px;
  }
</style>
