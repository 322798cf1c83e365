const MARK = 'data-tabbing';

/** Whether Tab has been pressed since the last click. Unlike `:focus-visible`, this ignores keyboard shortcuts. */
export function isTabbing(): boolean {
  return document.documentElement.hasAttribute(MARK);
}

export function watchTabbing(): void {
  const mark = (on: boolean): boolean => document.documentElement.toggleAttribute(MARK, on);
  addEventListener('keydown', ({ key }) => key === 'Tab' && mark(true), true);
  addEventListener('pointerdown', () => mark(false), true);
}
