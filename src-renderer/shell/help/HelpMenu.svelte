<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import ClipboardCopy from '@lucide/svelte/icons/clipboard-copy';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Signpost from '@lucide/svelte/icons/signpost';
  import { getApp } from '../../state/context';
  import { copyDiagnostics } from '../../state/library/diagnostics';
  import Menu from '../../ui/overlays/Menu.svelte';

  const app = getApp();
  const items = [
    { label: 'Getting started', icon: Signpost, action: () => app.help.showGuide() },
    { label: 'Glossary…', icon: BookOpen, action: () => (app.help.dialog = 'glossary') },
    { label: 'Keyboard shortcuts…', icon: Keyboard, action: () => (app.help.dialog = 'shortcuts') },
    null,
    { label: 'Copy diagnostics', icon: ClipboardCopy, action: () => copyDiagnostics(app) },
  ];
</script>

<Menu label="Help" {items}><CircleQuestionMark size={17} strokeWidth={1.8} /></Menu>
