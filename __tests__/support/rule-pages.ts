import fs from 'node:fs';
import path from 'node:path';
import { TRAFFIC_RULES } from '../../lib/traffic/rules.js';
import overlay from '../../rulesets/overlay.js';
import postman from '../../rulesets/postman.js';
import preset from '../../rulesets/spectral-strict.js';
import style from '../../rulesets/style.js';
import { PROJECT } from './package.js';

export const DOCS = path.join(PROJECT, 'docs');
export const readDoc = file => fs.readFileSync(path.join(DOCS, file), 'utf8');

export const RULESETS = {
  'spectral-strict': preset,
  'spectral-strict/style': style,
  'spectral-strict/overlay': overlay,
  'spectral-strict/postman': postman,
};

/** Each code that a report can have. `home` is its ruleset, or else what reports it. */
export const RULES = [
  ...Object.entries(RULESETS).flatMap(([home, { rules }]) =>
    Object.entries(rules).map(([name, rule]) => ({
      name,
      home: name in TRAFFIC_RULES ? 'traffic check' : home,
      severity: rule.severity,
      isOff: rule.recommended === false,
    })),
  ),
  ...['parser', 'invalid-ref'].map(name => ({ name, home: 'Loading', severity: 'error', isOff: false })),
];

const BLOCK = /(?:^`([^`\n]+)`:\n\n)?^```(\w+)\n(.*?)^```$/gms;

function blocksUnder(heading, page) {
  const section = page.split(/^## /m).find(text => text.startsWith(`${heading}\n`)) ?? '';
  return [...section.matchAll(BLOCK)].map(([, file, language, text]) => ({ file, language, text }));
}

const filesIn = blocks =>
  Object.fromEntries(
    blocks
      .filter(({ language }) => language !== 'text')
      .map(({ file, language, text }) => [file ?? `document.${language}`, text]),
  );

/**
 * A code block is a file, which a line such as "`api.yaml`:" before it may name. The last file under "Bad" is the one
 * to check, and the `text` block there is the output. "Good" shows only the files that change.
 */
export function readPage(name) {
  const text = readDoc(`rules/${name}.md`);
  const [title, ...opening] = text.split(/^## /m)[0].trim().split('\n\n');
  const blocks = blocksUnder('Bad', text);
  const bad = filesIn(blocks);
  return {
    text,
    title,
    opening: opening.join(' ').replaceAll('\n', ' '),
    main: Object.keys(bad).at(-1),
    bad,
    good: { ...bad, ...filesIn(blocksUnder('Good', text)) },
    output: blocks.find(({ language }) => language === 'text')?.text,
  };
}
