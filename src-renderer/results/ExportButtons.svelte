<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import FileText from '@lucide/svelte/icons/file-text';
  import type { ReportFormat } from '@shared/api';
  import type { Strategy } from '@shared/planning/strategies';
  import { getApp } from '../app/context';
  import Menu from '../ui/Menu.svelte';

  const { runIds, strategy }: { runIds: string[]; strategy?: Strategy } = $props();
  const app = getApp();
  const OTHER_FORMATS = [
    ['html', 'Web page (HTML)'],
    ['xlsx', 'Excel workbook (XLSX)'],
    ['csv', 'Tables (CSV)'],
  ] as const;
  let busy = $state(false);

  async function write(format: ReportFormat): Promise<void> {
    busy = true;
    await app.notices.guard(() => app.exportReport(runIds, format, strategy));
    busy = false;
  }
</script>

<button class="button" disabled={busy} onclick={() => write('pdf')}>
  <FileText size={15} />{busy ? 'Writing…' : 'Export PDF'}
</button>
<Menu
  label="Other formats"
  quiet={false}
  items={OTHER_FORMATS.map(([format, label]) => ({ label, action: () => write(format) }))}
>
  <ChevronDown size={15} />
</Menu>
