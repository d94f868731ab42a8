import { Document } from '@stoplight/spectral-core';
import type { IParser } from '@stoplight/spectral-parsers';
import type { JsonPath } from '@stoplight/types';
import type { CommandExtras } from '../../lib/spectral/internals.js';
import { rangeAt } from '../../lib/text/ranges.js';
import type { Flaw } from '../../lib/text/read/reading.js';
import type { TextFormat } from '../../lib/text/syntax.js';
import type { TextTree } from '../../lib/text/tree.js';

export type OwnDocument = Document & CommandExtras;

const WARNINGS: Flaw['kind'][] = ['complex-key', 'key-type', 'unknown-tag'];

/** Spectral reads each root with its YAML parser, and a referenced `.json` file with its JSON parser. */
export const parserFor = ({ name }: TextTree, isRoot: boolean): TextFormat =>
  !isRoot && name.endsWith('.json') ? 'json' : 'yaml';

/** A text tree as Spectral's engine takes it. Its two parsers differ in their ranges and in what they excuse, and we follow them. */
export function toDocument(tree: TextTree, address: string, isRoot: boolean): OwnDocument {
  const { name, text, data, root, lines, flaws } = tree;
  const rangeStyle = parserFor(tree, isRoot);
  const diagnostics = flaws
    .filter(({ kind }) => kind !== (rangeStyle === 'json' ? 'comment' : 'not-json'))
    .map(({ kind, message, path, start, end }) => ({
      // With this code, Spectral leaves the words of a message as they are.
      code: 'YAMLException',
      message,
      severity: WARNINGS.includes(kind) ? 1 : 0,
      path,
      range: { start: lines.position(start), end: lines.position(end) },
    }));
  const parser = {
    parse: () => ({ data, diagnostics }),
    getLocationForJsonPath: (_: unknown, path: JsonPath) => ({ range: rangeAt(root, path, rangeStyle) }),
    trapAccess: (object: object) => object,
  };
  return Object.assign(new Document(text, parser as unknown as IParser, name), { address, syntax: root, rangeStyle });
}
