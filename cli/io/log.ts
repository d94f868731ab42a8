import { plain } from '../../lib/text/wording.js';

/** The text with no password, and with no control character but its line breaks and tabs. */
export const harmless = (text: string): string => text.replace(/[^\t\r\n]+|\r(?!\n)/g, part => plain(part, Infinity));

/** The one way to standard error. */
export const log = (text: string): void => console.error(harmless(text));

/** On a terminal, one line that each call replaces. Without a text, it is cleared. */
export function showProgress(text = ''): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${text}`);
}

export const warn = (text: string): void => log(`Warning: ${plain(text, Infinity)}`);
