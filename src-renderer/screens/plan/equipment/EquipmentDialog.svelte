<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { counted, formatFixed } from '@shared/base/format';
  import { NEW_SETTINGS } from '@shared/editing/new-scenario';
  import { antennaChoices } from '@shared/model/cell-types';
  import { equipmentTotal } from '@shared/model/equipment';
  import { idMaker, nameMaker } from '@shared/model/ids';
  import { cellTypeSchema, type Cell, type CellType } from '@shared/model/schema';
  import { getEditor } from '../../../state/editor/editor';
  import IconButton from '../../../ui/controls/IconButton.svelte';
  import { bindFields } from '../../../ui/fields/bind-fields';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import TextField from '../../../ui/fields/TextField.svelte';
  import Term from '../../../ui/help/Term.svelte';
  import Dialog from '../../../ui/overlays/Dialog.svelte';
  import AntennaList from './AntennaList.svelte';
  import TypeLimits from './TypeLimits.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const { document, edits } = getEditor();
  const { cellTypes, floors } = $derived(document.scenario);

  function changeType(type: CellType, patch: Partial<CellType>): void {
    edits.change({ cellTypes: cellTypes.map((each) => (each === type ? { ...each, ...patch } : each)) });
  }

  /** Binds a setting that the type's cells follow, except those in which the planner has overridden it. */
  function inheritedField<Key extends keyof CellType & keyof Cell>(type: CellType, key: Key) {
    function onchange(value: CellType[Key]): void {
      const follow = (cell: Cell): Cell =>
        cell.type === type.id && cell[key] === type[key] ? { ...cell, [key]: value } : cell;
      edits.change({
        cellTypes: cellTypes.map((each) => (each === type ? { ...each, [key]: value } : each)),
        floors: floors.map((floor) => ({ ...floor, cells: floor.cells.map(follow) })),
      });
    }
    return { schema: cellTypeSchema.shape[key], value: type[key], onchange };
  }

  function addType(): void {
    const [id, name] = [idMaker('t', cellTypes)(), nameMaker(cellTypes)('Cell type 1')];
    edits.change({ cellTypes: [...cellTypes, { ...NEW_SETTINGS.cellTypes[1], id, name }] });
  }

  function describeTotal(key: 'price' | 'consumptionW', unit: string): string {
    const { total, unknown } = equipmentTotal(document.scenario, key);
    if (total === 0 && unknown > 0) return 'not entered';
    return `${formatFixed(total, 0)}${unit}${unknown > 0 ? `, with no figure for ${counted(unknown, 'cell')}` : ''}`;
  }
</script>

<Dialog title="Antennas and cell types" widthPx={860} {onclose}>
  <AntennaList />
  <h3>Cell types</h3>
  <div class="type soft small">
    {#each ['Name', 'Power', 'Ports', 'Antenna', 'Cost', 'Consumption'] as label (label)}<span>
        <Term {label} />
      </span>{/each}
  </div>
  {#each cellTypes as type (type.id)}
    {@const { name } = type}
    {@const { field, optionalField } = bindFields(
      cellTypeSchema,
      () => type,
      (patch) => changeType(type, patch),
    )}
    {@const inUse = floors.some(({ cells }) => cells.some((cell) => cell.type === type.id))}
    <div class="type">
      <TextField bare label="Name of {name}" {...field('name')} />
      <NumberField bare label="Power of {name}" unit="dBm" {...inheritedField(type, 'powerDbm')} />
      <NumberField bare label="Antenna ports of {name}" {...inheritedField(type, 'txAntennas')} />
      <SelectField
        bare
        label="Antenna of {name}"
        options={antennaChoices(document.scenario)}
        {...inheritedField(type, 'antenna')}
      />
      <NumberField bare label="Cost of {name}" placeholder="Not set" {...optionalField('price')} />
      <NumberField
        bare
        label="Consumption of {name}"
        unit="W"
        placeholder="Not set"
        {...optionalField('consumptionW')}
      />
      <IconButton
        icon={X}
        label={inUse ? `${name} is in use` : `Remove ${name}`}
        disabled={inUse}
        onclick={() => edits.change({ cellTypes: cellTypes.filter((each) => each !== type) })}
      />
    </div>
  {/each}
  <TypeLimits {cellTypes} onchange={changeType} />
  {#snippet footer()}
    <p class="soft grow" role="status">
      Cost: {describeTotal('price', '')}. Consumption: {describeTotal('consumptionW', ' W')}.
    </p>
    <button class="button" onclick={addType}><Plus size={14} />Add a type</button>
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .type {
    display: grid;
    grid-template-columns: 1fr 90px 56px 180px 90px 96px 30px;
    gap: 8px;
    align-items: start;
  }
</style>
