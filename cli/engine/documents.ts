import { Document } from '@stoplight/spectral-core';
import type { IParser } from '@stoplight/spectral-parsers';
import type { JsonPath } from '@stoplight/types';
import type { CommandExtras } from '../../lib/spectral/internals.js';
import { rangeAt } from '../../lib/text/ranges.js';
import type { TextTree } from '../../lib/text/tree.js';
import { parserFor, parserResults } from './parser-results.js';

export type OwnDocument = Document & CommandExtras;

/** A text tree as Spectral's engine takes it, with the ranges of the parser that Spectral would have used. */
export function toDocument(tree: TextTree, address: string, isRoot: boolean): OwnDocument {
  const { name, text, data, root } = tree;
  const rangeStyle = parserFor(tree, isRoot);
  const parser = {
    parse: () => ({ data, diagnostics: [] }),
    getLocationForJsonPath: (_: unknown, path: JsonPath) => ({ range: rangeAt(root, path, rangeStyle) }),
    trapAccess: (object: object) => object,
  };
  const diagnostics = parserResults(tree, isRoot);
  return Object.assign(new Document(text, parser as unknown as IParser, name), {
    address,
    syntax: root,
    rangeStyle,
    diagnostics,
  });
}
