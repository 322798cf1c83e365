/** The page's requests, and the shell's events. */
export const REQUEST_CHANNEL = 'cellwright:request';
export const EVENT_CHANNEL = 'cellwright:event';
/** The shell asks the page to save, with a ticket. The page answers with that ticket, and whether it has. */
export const CLOSING_CHANNEL = 'cellwright:closing';
/** The page listens for events from now on. */
export const READY_CHANNEL = 'cellwright:ready';
/** The page asks for the system's Open dialog. */
export const CHOOSE_FILE_CHANNEL = 'cellwright:choose-file';
