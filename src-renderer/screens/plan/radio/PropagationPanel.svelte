<script lang="ts">
  import { describeCalibration } from '@shared/features/calibration/calibration-figures';
  import { modelOf, PROPAGATION_MODELS, usesSetting } from '@shared/propagation/models';
  import { getEditor } from '../../../state/editor/editor';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import CalibrationDialog from '../calibration/CalibrationDialog.svelte';
  import EquipmentDialog from '../equipment/EquipmentDialog.svelte';
  import MaterialsDialog from '../equipment/MaterialsDialog.svelte';
  import { bindRadio } from './radio-binding';

  const { document } = getEditor();
  const { changeRadio, field } = bindRadio();
  const { radio } = $derived(document.scenario);
  const model = $derived(modelOf(radio));
  let dialog = $state<'materials' | 'equipment' | 'calibration' | null>(null);
  const onclose = (): null => (dialog = null);
</script>

<Section title="Propagation" open={false}>
  <SelectField
    label="Model"
    --field-width="200px"
    value={model.id}
    options={PROPAGATION_MODELS.map(({ id, name }) => [id, name] as const)}
    onchange={(id) => changeRadio({ model: id })}
  />
  <p class="soft small">{model.help}</p>
  {#if usesSetting(radio, 'pathLossExponent')}
    <NumberField
      label="Loss exponent"
      help="How fast the loss grows with distance; 2 is free space. Wall losses are added on top."
      {...field('pathLossExponent')}
    />
  {/if}
  {#if usesSetting(radio, 'turnLossDb')}
    <NumberField
      label="Loss per 90° turn"
      unit="dB"
      help="About 5 dB among light walls, and 17.5 dB among concrete ones."
      {...field('turnLossDb')}
    />
  {/if}
  {#if usesSetting(radio, 'shadowingDb')}
    <NumberField label="Shadowing" unit="dB" {...field('shadowingDb')} />
  {/if}
  <LengthField label="Decorrelation" {...field('decorrelationM')} />
  <NumberField label="Loss offset" unit="dB" {...field('offsetDb')} />
  <NumberField label="Rician K" unit="dB" {...field('ricianKDb')} />
  <button class="button" onclick={() => (dialog = 'materials')}>Materials…</button>
  <button class="button" onclick={() => (dialog = 'equipment')}>Antennas and cell types…</button>
  <button class="button" onclick={() => (dialog = 'calibration')}>Calibrate from a survey…</button>
  <p class="soft small">{describeCalibration(document.scenario)}</p>
</Section>
{#if dialog === 'materials'}<MaterialsDialog {onclose} />
{:else if dialog === 'equipment'}<EquipmentDialog {onclose} />
{:else if dialog === 'calibration'}<CalibrationDialog {onclose} />{/if}
