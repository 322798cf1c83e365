import type { LucideIcon } from '@lucide/svelte';

interface MenuItem {
  label: string;
  action: () => unknown;
  icon?: LucideIcon;
  checked?: boolean;
  disabled?: boolean;
}

/** Null draws a line between groups. */
export type MenuEntry = MenuItem | null;
