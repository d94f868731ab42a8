import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

// From the command's one file in dist/.
const FOLDER = fileURLToPath(new URL('../docs/rules/', import.meta.url));

export const DOCS_FOLDER = path.dirname(FOLDER);

/** The rules that have a page in the package. */
export const documentedRules = (): string[] =>
  (fs.existsSync(FOLDER) ? fs.readdirSync(FOLDER) : []).map(file => file.replace(/\.md$/, '')).sort();

/** `rule` must be one of `documentedRules`. */
export const pageOf = (rule: string): string => fs.readFileSync(`${FOLDER}${rule}.md`, 'utf8').replaceAll('\r\n', '\n');

/** The page that lists all rules. */
export const indexOfRules = (): string => fs.readFileSync(`${FOLDER}../rules.md`, 'utf8').replaceAll('\r\n', '\n');
