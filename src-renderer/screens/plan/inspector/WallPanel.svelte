<script lang="ts">
  import Merge from '@lucide/svelte/icons/merge';
  import Split from '@lucide/svelte/icons/split';
  import { sum } from 'd3-array';
  import { z } from 'zod';
  import { counted } from '@shared/base/format';
  import { formatLength } from '@shared/base/lengths';
  import { splitWall } from '@shared/editing/walls';
  import { between, distance } from '@shared/geometry/point';
  import { wallSchema, type Wall } from '@shared/model/schema';
  import { describeLoss } from '@shared/scene/material-loss';
  import { getEditor } from '../../../state/editor/editor';
  import { bindFields } from '../../../ui/fields/bind-fields';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import { commonFields } from './common-value';

  const { walls }: { walls: Wall[] } = $props();
  const { document, view, edits } = getEditor();
  const change = (patch: Partial<Wall>): void => edits.patch('walls', walls, patch);
  const { field, optionalField } = bindFields(wallSchema, () => commonFields(walls), change);
  const { materials, radio } = $derived(document.scenario);
  const lengthM = $derived(sum(walls, ({ from, to }) => distance(from, to)));
  const [first] = $derived(walls);
</script>

<Section title={walls.length === 1 ? 'Wall' : counted(walls.length, 'wall')}>
  <SelectField
    label="Material"
    --field-width="180px"
    options={materials.map((each) => [each.id, `${each.name} (${describeLoss(each, radio)})`] as const)}
    {...field('material')}
  />
  <LengthField
    label="Height"
    --field-width="180px"
    placeholder={walls.every((wall) => wall.heightM === undefined) ? 'To the ceiling' : 'Mixed'}
    {...optionalField('heightM')}
  />
  {#if walls.length === 1}
    <LengthField
      label="Length"
      --field-width="180px"
      schema={z.number().min(0.01).max(1e5)}
      value={lengthM}
      onchange={(wantedM) => change({ to: between(first.from, first.to, wantedM / (lengthM || 1)) })}
    />
    <button
      class="button"
      title="A double-click splits a wall at that point"
      onclick={() =>
        edits.changeFloor((floor) => splitWall(floor, first, between(first.from, first.to, 0.5)))}
    >
      <Split size={14} />Split in two
    </button>
  {:else}
    <p class="soft">{formatLength(lengthM, view.lengthUnit, 1)} in total</p>
    <button class="button" onclick={() => edits.joinSelectedWalls()}><Merge size={14} />Join</button>
  {/if}
</Section>
