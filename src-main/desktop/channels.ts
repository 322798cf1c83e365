/** The page's requests, the shell's events, and the page's word that it has saved. */
export const REQUEST_CHANNEL = 'cellwright:request';
export const EVENT_CHANNEL = 'cellwright:event';
export const CLOSING_CHANNEL = 'cellwright:closing';
/** The page listens for events from now on. */
export const READY_CHANNEL = 'cellwright:ready';
