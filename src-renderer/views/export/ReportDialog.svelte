<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '@shared/base/errors';
  import type { Selection } from '@shared/features/compare/selection';
  import {
    MAX_CURRENCY_LENGTH,
    logoFromFile,
    type ReportPreferences,
  } from '@shared/features/report/report-options';
  import {
    availableSectionIds,
    REPORT_SECTIONS,
    SECTION_IDS,
    type SectionId,
  } from '@shared/features/report/sections/registry';
  import { LIMITS } from '@shared/model/limits';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import Progress from '../../ui/controls/Progress.svelte';
  import Segmented from '../../ui/controls/Segmented.svelte';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import CheckField from '../../ui/fields/CheckField.svelte';
  import Field from '../../ui/fields/Field.svelte';
  import { pickFile, saveFile } from '../../ui/files';
  import PreviewLayout from '../../ui/layout/PreviewLayout.svelte';
  import Dialog from '../../ui/overlays/Dialog.svelte';
  import PdfPreview from './PdfPreview.svelte';
  import { writeReport } from './write-report';

  const { selection, onclose }: { selection: Selection; onclose: () => void } = $props();
  const app = getApp();
  const TEXT_FIELDS = [
    ['customer', 'Customer', LIMITS.nameLength],
    ['author', 'Author', LIMITS.nameLength],
    ['currency', 'Currency', MAX_CURRENCY_LENGTH],
  ] as const;
  /** The preview waits this long, so that several quick changes write only one report. */
  const DEBOUNCE_MS = 300;
  const options = $derived(app.preferences.report);
  const isStudy = $derived(app.runs.some(({ id, kind }) => id === selection.runIds[0] && kind !== 'floor'));
  const offered = $derived<SectionId[]>(isStudy ? ['cover'] : availableSectionIds(selection.runIds.length));
  let logoError = $state<string | null>(null);
  let share = $state(0);

  const report = new Loaded(async (signal) => {
    const request = { ...selection, ...options, format: 'pdf' } as const;
    share = 0;
    await new Promise((resolve) => setTimeout(resolve, DEBOUNCE_MS));
    signal.throwIfAborted();
    return writeReport(request, (progress) => (share = progress.share), signal);
  });

  function change(changed: Partial<ReportPreferences>): void {
    void app.notices.guard(() => app.setPreferences({ report: { ...options, ...changed } }));
  }

  function toggle(section: SectionId, on: boolean): void {
    change({
      sections: SECTION_IDS.filter((each) => (each === section ? on : options.sections.includes(each))),
    });
  }

  function isLastChosen(section: SectionId): boolean {
    const chosen = options.sections.filter((each) => isStudy || offered.includes(each));
    return chosen.length === 1 && chosen[0] === section;
  }

  async function chooseLogo(): Promise<void> {
    logoError = null;
    try {
      const file = await pickFile('.png,.jpg,.jpeg');
      if (!file) return;
      const logo = logoFromFile(file);
      // Writing a cover refuses a file that is not a picture, before the file is stored in the preferences.
      await call('reports.create', { ...selection, logo, sections: ['cover'], format: 'html' });
      change({ logo });
    } catch (error) {
      logoError = messageOf(error);
    }
  }

  let wantsSave = $state(false);

  // Pressing Save also commits a field that is being typed in, so the file waits for that change.
  $effect(() => {
    if (!wantsSave || report.pending) return;
    wantsSave = false;
    if (!report.value) return;
    saveFile(report.value);
    for (const warning of report.value.warnings) app.notices.showError(warning);
    if (!isStudy) untrack(() => void app.notices.guard(() => app.help.onReportSaved()));
    onclose();
  });
</script>

<Dialog title="Report" widthPx={1060} {onclose}>
  <PreviewLayout busy={report.pending}>
    {#snippet plan()}
      {#if report.value}<PdfPreview bytes={report.value.bytes} />
      {:else if report.error}<p class="bad" role="alert">{report.error}</p>
      {:else}<p class="soft">Writing the report…</p>{/if}
    {/snippet}
    {#each TEXT_FIELDS as [key, label, maxlength] (key)}
      <Field {label}>
        {#snippet children(id)}
          <input
            {id}
            {maxlength}
            type="text"
            autocomplete="off"
            value={options[key]}
            onchange={(event) => change({ [key]: event.currentTarget.value.trim() })}
          />
        {/snippet}
      </Field>
    {/each}
    <div class="row">
      <span class="grow soft clipped">Logo{options.logo ? `: ${options.logo.name}` : ''}</span>
      {#if options.logo}<button class="button" onclick={() => change({ logo: null })}>Remove logo</button>
      {:else}<button class="button" onclick={chooseLogo}>Choose a logo…</button>{/if}
    </div>
    {#if logoError}<p class="bad small" role="alert">{logoError}</p>{/if}
    <div class="row">
      <span class="grow soft">Paper</span>
      <Segmented
        label="Paper"
        value={options.paper}
        options={{ a4: 'A4', letter: 'Letter' }}
        onchange={(paper) => change({ paper })}
      />
    </div>
    <h3>Sections</h3>
    {#each offered as section (section)}
      <CheckField
        label={REPORT_SECTIONS[section].title}
        value={options.sections.includes(section)}
        disabled={isLastChosen(section)}
        onchange={(on) => toggle(section, on)}
      />
    {/each}
    {#each report.value?.warnings ?? [] as warning (warning)}<p class="bad small" role="alert">
        {warning}
      </p>{/each}
  </PreviewLayout>
  {#snippet footer()}
    {#if report.pending}{#key options}<div class="grow">
          <Progress label="Progress of the report" {share} />
        </div>{/key}{/if}
    <button class="button" onclick={onclose}>Cancel</button>
    <button
      class="button primary"
      disabled={wantsSave || report.error !== null}
      onclick={() => (wantsSave = true)}
    >
      Save PDF
    </button>
  {/snippet}
</Dialog>
