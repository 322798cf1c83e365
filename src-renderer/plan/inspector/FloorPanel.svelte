<script lang="ts">
  import { setFloorHeight } from '@shared/editing/floors';
  import { floorSchema, type Floor } from '@shared/scenario/schema';
  import LengthField from '../../ui/LengthField.svelte';
  import NumberField from '../../ui/NumberField.svelte';
  import Section from '../../ui/Section.svelte';
  import TextField from '../../ui/TextField.svelte';
  import type { Editor } from '../editor.svelte';
  import FloorSources from './FloorSources.svelte';

  const { editor }: { editor: Editor } = $props();
  const { shape } = floorSchema;
  const { floor } = $derived(editor);
  const change = (patch: Partial<Floor>): void => editor.changeFloor((old) => ({ ...old, ...patch }));
</script>

<Section title="Floor">
  <TextField label="Name" value={floor.name} onchange={(name) => change({ name })} />
  <LengthField
    label="Height"
    help="From this floor up to the next."
    schema={shape.heightM}
    value={floor.heightM}
    onchange={(heightM) => editor.commit(setFloorHeight(editor.scenario, editor.floorIndex, heightM))}
  />
  {#if editor.scenario.floors.length > 1}
    <LengthField
      label="Elevation"
      schema={shape.elevationM}
      value={floor.elevationM}
      onchange={(elevationM) => change({ elevationM })}
    />
    <NumberField
      label="Slab below"
      help="The loss of the slab under this floor."
      unit="dB"
      schema={shape.slabLossDb}
      value={floor.slabLossDb}
      onchange={(slabLossDb) => change({ slabLossDb })}
    />
  {/if}
  <FloorSources {editor} />
</Section>
