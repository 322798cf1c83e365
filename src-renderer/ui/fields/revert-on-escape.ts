/** Escape takes back what was typed, before it closes or leaves anything. True if it did. */
export function revertOnEscape(
  event: KeyboardEvent & { currentTarget: HTMLInputElement },
  stored: string,
): boolean {
  if (event.key !== 'Escape' || event.currentTarget.value === stored) return false;
  event.preventDefault();
  event.currentTarget.value = stored;
  return true;
}
