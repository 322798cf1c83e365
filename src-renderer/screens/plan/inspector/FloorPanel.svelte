<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { setFloorHeight } from '@shared/editing/floors';
  import { floorSchema, type Floor } from '@shared/model/schema';
  import { chooseAndOpenFile } from '../../../state/actions/open-file';
  import { getApp } from '../../../state/context';
  import { getEditor } from '../../../state/editor/editor';
  import ActionButton from '../../../ui/controls/ActionButton.svelte';
  import { bindFields } from '../../../ui/fields/bind-fields';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import TextField from '../../../ui/fields/TextField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import GuessButtons from '../review/GuessButtons.svelte';
  import { TOOLS } from '../tools/catalogue';

  const { document, view, edits, tool } = getEditor();
  const app = getApp();
  const { floor } = $derived(view);
  const change = (patch: Partial<Floor>): void => edits.changeFloor((old) => ({ ...old, ...patch }));
  const { field } = bindFields(floorSchema, () => floor, change);
</script>

<Section title="Floor">
  <TextField label="Name" {...field('name')} />
  <LengthField
    label="Height"
    help="The height from this floor up to the next one."
    {...field('heightM')}
    onchange={(heightM) => edits.commit(setFloorHeight(document.scenario, view.floorIndex, heightM))}
  />
  {#if document.scenario.floors.length > 1}
    <LengthField label="Elevation" {...field('elevationM')} />
    <NumberField
      label="Slab below"
      help="The loss of the slab under this floor."
      unit="dB"
      {...field('slabLossDb')}
    />
  {/if}
  {#each ['scale', 'outline'] as const as subject (subject)}
    {#if floor[`${subject}Guessed`]}
      <div class="notice small stack">
        The import guessed the {subject}. Confirm it if it is right.
        <GuessButtons {floor} {subject} />
      </div>
    {/if}
  {/each}
  <div class="row">
    <ActionButton
      class="grow"
      title="A drawing, a picture or a cell list"
      action={() => chooseAndOpenFile(app)}
    >
      <FileUp size={14} />Import…
    </ActionButton>
    {#if floor.picture?.scaled}<button class="button grow" onclick={() => tool.use('detect')}>
        <TOOLS.detect.icon size={14} />Detect walls
      </button>{/if}
  </div>
</Section>
