<script lang="ts">
  import {
    alphaSchema,
    MASK_KIND_NAMES,
    runSettingsSchema,
    type RunSettings,
  } from '@shared/simulation/strategies/run-settings';
  import {
    BASELINE,
    LADDER,
    STRATEGIES,
    STRATEGY_INFO,
    type Strategy,
  } from '@shared/simulation/strategies/strategies';
  import { getApp } from '../../state/context';
  import { bindFields } from '../../ui/fields/bind-fields';
  import CheckField from '../../ui/fields/CheckField.svelte';
  import NumberField from '../../ui/fields/NumberField.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import Section from '../../ui/layout/Section.svelte';
  import Dialog from '../../ui/overlays/Dialog.svelte';
  import FairnessFields from '../../views/runs/FairnessFields.svelte';
  import IterationFields from '../../views/runs/IterationFields.svelte';

  const { settings, onclose }: { settings: RunSettings; onclose: () => void } = $props();
  const app = getApp();
  const change = (patch: Partial<RunSettings>): Promise<void> =>
    app.notices.guard(() => app.setRunSettings(patch));
  const { field } = bindFields(runSettingsSchema, () => settings, change);

  function toggle(strategy: Strategy, on: boolean): void {
    const strategies = STRATEGIES.filter((id) => (id === strategy ? on : settings.strategies.includes(id)));
    void change({ strategies });
  }
</script>

{#snippet choices(strategies: Strategy[])}
  {#each strategies as strategy (strategy)}
    <CheckField
      label={STRATEGY_INFO[strategy].name}
      detail={STRATEGY_INFO[strategy].does}
      value={settings.strategies.includes(strategy)}
      disabled={strategy === BASELINE}
      onchange={(on) => toggle(strategy, on)}
    />
  {/each}
{/snippet}

<Dialog title="Run settings" widthPx={500} {onclose}>
  <p class="soft">
    All scenarios of this project share these settings, so their runs can be compared user by user.
  </p>
  <div class="sections">
    <Section title="Users">
      <FairnessFields alpha={settings.alpha} onchange={(alpha) => change({ alpha })} />
      <NumberField label="Drops" {...field('drops')} />
      <NumberField label="Seed" {...field('seed')} />
    </Section>
    <Section title="The ladder">
      {@render choices(LADDER)}
      <NumberField label="Sub-bands per carrier" {...field('subbands')} />
      <SelectField label="Kind of mask" options={MASK_KIND_NAMES} {...field('masks')} />
    </Section>
    <Section title="Slot by slot" open={false}>
      <NumberField
        label="Slots per drop"
        help="With 0, a run is checked slot by slot only when you press that button in its results."
        {...field('slots')}
      />
      <SelectField
        label="Traffic"
        options={{ both: 'Both kinds', 'full-buffer': 'Full buffer', ftp: 'Files (FTP model 1)' }}
        {...field('traffic')}
      />
      <NumberField
        label="File traffic per user"
        help="Leave it empty for two thirds of the fair rate that the design as configured has at balanced fairness."
        unit="Mbit/s"
        placeholder="Automatic"
        {...field('loadMbps')}
        onclear={() => change({ loadMbps: null })}
      />
      <SelectField
        label="CQI reports"
        options={{ subband: 'Per sub-band', wideband: 'Wideband' }}
        {...field('cqi')}
      />
      <NumberField label="Users’ speed" unit="km/h" {...field('speedKmh')} />
    </Section>
    <Section title="Advanced" open={false}>
      {@render choices(STRATEGIES.filter((strategy) => !LADDER.includes(strategy)))}
      <CheckField label="Measure the further cells that each gain is worth" {...field('furtherCells')} />
      <NumberField label="Custom fairness, α" {...field('alpha')} schema={alphaSchema} />
      <NumberField
        label="Channel estimation error"
        help="Each drop is scored a second time, with the cells deciding on channel estimates that have this error. Leave it empty to skip that."
        unit="dB"
        placeholder="Skipped"
        {...field('channelErrorDb')}
        onclear={() => change({ channelErrorDb: null })}
      />
      <NumberField
        label="Minimum power, P_min"
        help="The share of its power that a cell with users must send."
        unit="%"
        unitSize={0.01}
        {...field('minPowerShare')}
      />
      <CheckField
        label="Let pricing strategies hand users over to less loaded cells"
        {...field('reassociate')}
      />
      <IterationFields iteration={settings.iteration} onchange={(iteration) => change({ iteration })} />
    </Section>
  </div>
  {#snippet footer()}
    <button class="button" onclick={() => change(runSettingsSchema.parse({}))}>Reset to the defaults</button>
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .sections {
    --field-width: 190px;
    margin: 0 -14px -19px;
  }
</style>
