/** Gives a control's help to screen readers. This is an attachment because Svelte does not know `aria-description`. */
export function describe(help: string | null | undefined): (control: Element) => void {
  return (control) => void (control.ariaDescription = help ?? null);
}
