<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import FileText from '@lucide/svelte/icons/file-text';
  import type { Selection } from '@shared/comparisons';
  import type { ReportFormat } from '@shared/report-options';
  import { call } from '../app/client.svelte';
  import { saveFile } from '../app/files';
  import { getApp } from '../app/context';
  import ReportDialog from '../report/ReportDialog.svelte';
  import Menu from '../ui/Menu.svelte';

  const selection: Selection = $props();
  const app = getApp();
  const OTHER_FORMATS = [
    ['html', 'Web page (HTML)'],
    ['xlsx', 'Excel workbook (XLSX)'],
    ['csv', 'Tables (CSV)'],
  ] as const;
  let showsDialog = $state(false);
  let busy = $state(false);

  async function write(format: ReportFormat): Promise<void> {
    busy = true;
    await app.notices.guard(async () => {
      const { warnings, ...file } = await call('reports.create', {
        ...selection,
        ...app.preferences.report,
        format,
      });
      saveFile(file);
      for (const warning of warnings) app.notices.complain(warning);
    });
    busy = false;
  }
</script>

<button class="button primary" disabled={busy} onclick={() => (showsDialog = true)}>
  <FileText size={15} />{busy ? 'Writing…' : 'Export PDF'}
</button>
<Menu
  label="Other formats"
  quiet={false}
  items={OTHER_FORMATS.map(([format, label]) => ({ label, action: () => write(format) }))}
>
  <ChevronDown size={15} />
</Menu>
{#if showsDialog}<ReportDialog {selection} onclose={() => (showsDialog = false)} />{/if}
