<script lang="ts">
  import {
    alphaSchema,
    runSettingsSchema,
    type RunSettings,
  } from '@shared/simulation/strategies/run-settings';
  import { BASELINE, STRATEGIES, STRATEGY_INFO } from '@shared/simulation/strategies/strategies';
  import { getApp } from '../../state/context';
  import CheckField from '../../ui/fields/CheckField.svelte';
  import NumberField from '../../ui/fields/NumberField.svelte';
  import Section from '../../ui/layout/Section.svelte';
  import Dialog from '../../ui/overlays/Dialog.svelte';
  import FairnessFields from '../../views/runs/FairnessFields.svelte';
  import IterationFields from '../../views/runs/IterationFields.svelte';

  const { settings, onclose }: { settings: RunSettings; onclose: () => void } = $props();
  const app = getApp();
  const { shape } = runSettingsSchema;
  const change = (patch: Partial<RunSettings>): Promise<void> =>
    app.notices.guard(() => app.setRunSettings(patch));
</script>

<Dialog title="Run settings" widthPx={500} {onclose}>
  <p class="soft">
    All scenarios of this project share these settings, so their runs can be compared user by user.
  </p>
  <div class="sections">
    <Section title="Users">
      <FairnessFields alpha={settings.alpha} onchange={(alpha) => change({ alpha })} />
      <NumberField
        label="Drops"
        schema={shape.drops}
        value={settings.drops}
        onchange={(drops) => change({ drops })}
      />
      <NumberField
        label="Seed"
        schema={shape.seed}
        value={settings.seed}
        onchange={(seed) => change({ seed })}
      />
    </Section>
    <Section title="Strategies">
      {#each STRATEGIES as strategy (strategy)}
        <CheckField
          label={STRATEGY_INFO[strategy].name}
          detail={STRATEGY_INFO[strategy].does}
          checked={settings.strategies.includes(strategy)}
          disabled={strategy === BASELINE}
          onchange={(on) =>
            change({
              strategies: STRATEGIES.filter((each) =>
                each === strategy ? on : settings.strategies.includes(each),
              ),
            })}
        />
      {/each}
    </Section>
    <Section title="Advanced" open={false}>
      <NumberField
        label="Custom fairness, α"
        schema={alphaSchema}
        value={settings.alpha}
        onchange={(alpha) => change({ alpha })}
      />
      <NumberField
        label="Channel estimation error"
        help="Each drop is scored a second time, with the cells deciding on channel estimates that have this error. Leave it empty to skip that."
        unit="dB"
        placeholder="Skipped"
        schema={shape.channelErrorDb}
        value={settings.channelErrorDb}
        onchange={(channelErrorDb) => change({ channelErrorDb })}
        onclear={() => change({ channelErrorDb: null })}
      />
      <NumberField
        label="Minimum power, P_min"
        help="The share of its power that a cell with users must send."
        unit="%"
        unitSize={0.01}
        schema={shape.minPowerShare}
        value={settings.minPowerShare}
        onchange={(minPowerShare) => change({ minPowerShare })}
      />
      <CheckField
        label="Let pricing strategies hand users over to less loaded cells"
        checked={settings.reassociate}
        onchange={(reassociate) => change({ reassociate })}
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
