const MARK = 'data-tabbing';

/** Whether Tab has been pressed since the pointer last was. Unlike `:focus-visible`, a shortcut does not make it so. */
export function isTabbing(): boolean {
  return document.documentElement.hasAttribute(MARK);
}

export function watchTabbing(): void {
  const mark = (on: boolean): boolean => document.documentElement.toggleAttribute(MARK, on);
  addEventListener('keydown', ({ key }) => key === 'Tab' && mark(true), true);
  addEventListener('pointerdown', () => mark(false), true);
}
