/** Makes Escape restore a field's stored text before it closes anything. Returns true if the text was restored. */
export function revertOnEscape(
  event: KeyboardEvent & { currentTarget: HTMLInputElement },
  stored: string,
): boolean {
  if (event.key !== 'Escape' || event.currentTarget.value === stored) return false;
  event.preventDefault();
  event.currentTarget.value = stored;
  return true;
}
