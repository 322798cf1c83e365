export const COMMAND_KEY = /Mac/.test(navigator.platform) ? '⌘' : 'Ctrl';

/** Whether keys belong to a field, a menu or a dialog, not to the app's shortcuts. */
export function isTyping(target: EventTarget | null = document.activeElement): boolean {
  const fields = 'input:not([type=checkbox]), select, textarea';
  return (
    (target instanceof Element && target.matches(fields)) ||
    document.querySelector('dialog[open], [popover=auto]:popover-open') !== null
  );
}
