<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import FileText from '@lucide/svelte/icons/file-text';
  import { formatPercent } from '@shared/base/format';
  import type { Selection } from '@shared/features/compare/selection';
  import {
    REPORT_FORMAT_IDS,
    REPORT_FORMATS,
    type ReportFormat,
  } from '@shared/features/report/report-options';
  import { getApp } from '../../state/context';
  import { saveFile } from '../../ui/files';
  import Menu from '../../ui/overlays/Menu.svelte';
  import ReportDialog from './ReportDialog.svelte';
  import { writeReport } from './write-report';

  const selection: Selection = $props();
  const app = getApp();
  const OTHER_FORMATS = REPORT_FORMAT_IDS.filter((format) => format !== 'pdf');
  let showsDialog = $state(false);
  /** The progress from 0 to 1, or null while no report is being written. */
  let share = $state<number | null>(null);

  async function write(format: ReportFormat): Promise<void> {
    share = 0;
    await app.notices.guard(async () => {
      const { warnings, ...file } = await writeReport(
        { ...selection, ...app.preferences.report, format },
        (progress) => (share = progress.share),
      );
      saveFile(file);
      for (const warning of warnings) app.notices.showError(warning);
    });
    share = null;
  }
</script>

<button class="button primary" disabled={share !== null} onclick={() => (showsDialog = true)}>
  <FileText size={15} />{share === null ? 'Export PDF' : `Writing… ${formatPercent(share, 0)}`}
</button>
<Menu
  label="Other formats"
  quiet={false}
  items={OTHER_FORMATS.map((format) => ({
    label: REPORT_FORMATS[format].label,
    action: () => write(format),
  }))}
>
  <ChevronDown size={15} />
</Menu>
{#if showsDialog}<ReportDialog {selection} onclose={() => (showsDialog = false)} />{/if}
