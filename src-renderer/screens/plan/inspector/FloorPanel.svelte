<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { setFloorHeight } from '@shared/editing/floors';
  import { floorSchema, type Floor } from '@shared/model/schema';
  import { chooseAndOpenFile } from '../../../state/actions/open-file';
  import { getApp } from '../../../state/context';
  import { getEditor } from '../../../state/editor/editor';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import TextField from '../../../ui/fields/TextField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import { TOOLS } from '../tools/catalogue';

  const { document, view, edits, tool, notices } = getEditor();
  const app = getApp();
  const { shape } = floorSchema;
  const { floor } = $derived(view);
  const change = (patch: Partial<Floor>): void => edits.changeFloor((old) => ({ ...old, ...patch }));
</script>

<Section title="Floor">
  <TextField label="Name" value={floor.name} onchange={(name) => change({ name })} />
  <LengthField
    label="Height"
    help="The height from this floor up to the next one."
    schema={shape.heightM}
    value={floor.heightM}
    onchange={(heightM) => edits.commit(setFloorHeight(document.scenario, view.floorIndex, heightM))}
  />
  {#if document.scenario.floors.length > 1}
    <LengthField
      label="Elevation"
      schema={shape.elevationM}
      value={floor.elevationM}
      onchange={(elevationM) => change({ elevationM })}
    />
    <NumberField
      label="Slab loss"
      help="The loss of the slab under this floor."
      unit="dB"
      schema={shape.slabLossDb}
      value={floor.slabLossDb}
      onchange={(slabLossDb) => change({ slabLossDb })}
    />
  {/if}
  <div class="row">
    <button
      class="button"
      title="A drawing, a picture or a cell list"
      onclick={() => notices.guard(() => chooseAndOpenFile(app))}
    >
      <FileUp size={14} />Import…
    </button>
    {#if floor.picture?.scaled}<button class="button" onclick={() => tool.use('detect')}>
        <TOOLS.detect.icon size={14} />Detect walls
      </button>{/if}
  </div>
</Section>

<style>
  .button {
    flex: 1;
  }
</style>
