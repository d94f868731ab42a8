import type { IRange } from '@stoplight/types';
import { countUpTo } from '../document/collections.js';
import { memoize } from '../document/memo.js';
import type { AliasUse } from '../text/edit/anchors.js';
import type { Key } from '../text/json.js';
import { isDefined } from '../text/json.js';
import type { HostDocument } from './host.js';

/** A node of the tree of `@stoplight/yaml-ast-parser`. */
interface YamlNode {
  kind: number;
  startPosition: number;
  endPosition: number;
  parent: YamlNode | null;
  key?: YamlNode;
  value?: unknown;
  mappings?: (YamlNode | null)[];
  items?: (YamlNode | null)[];
}

/** A node of the tree of `jsonc-parser`. */
interface JsonNode {
  type: string;
  offset: number;
  value?: unknown;
  children?: JsonNode[];
  range?: IRange;
}

const ALIAS = 4;
const MERGE_KEY = '<<';

/** A key as it stands in the text, where it may be repeated. */
export interface WrittenKey {
  key: string;
  /** Counted from 1. */
  line: number;
  /** The value, if it is a string. */
  text: string | undefined;
  keys(): WrittenKey[];
  /** Known in JSON only. */
  range?: IRange | undefined;
}

const isYaml = (ast: unknown): ast is YamlNode => typeof (ast as YamlNode | undefined)?.kind === 'number';
const isPresent = <T>(node: T | null | undefined): node is T => node !== null && node !== undefined;
const dealias = (node: YamlNode | undefined): YamlNode | undefined =>
  node?.kind === ALIAS ? (node.value as YamlNode | undefined) : node;
const mappedValue = (mapping: YamlNode): YamlNode | undefined => (mapping.value as YamlNode | null) ?? undefined;

export const hasRepeatedKeys = memoize(({ diagnostics }: HostDocument): boolean =>
  diagnostics.some(({ message }) => /^duplicate ?key/i.test(message)),
);

/** The keys of the object at a path, in the order written and with their repeats. */
export function writtenKeys({ parserResult }: HostDocument, path: Key[]): WrittenKey[] {
  const { ast, lineMap = [] } = parserResult ?? {};
  if (!ast) return [];
  // Both maps hold the offsets at which lines start; YAML's leaves out the first.
  const lineAt = (offset: number): number => countUpTo(lineMap, offset) + (isYaml(ast) ? 1 : 0);
  let keys = isYaml(ast) ? yamlKeys(ast, lineAt) : jsonKeys(ast as JsonNode, lineAt);
  for (const step of path) keys = keys.findLast(({ key }) => key === String(step))?.keys() ?? [];
  return keys;
}

function yamlKeys(node: YamlNode | undefined, lineAt: (offset: number) => number): WrittenKey[] {
  return (dealias(node)?.mappings ?? []).filter(isPresent).map(mapping => {
    const value = mappedValue(mapping);
    return {
      key: String(mapping.key?.value),
      line: lineAt(mapping.startPosition),
      text: typeof value?.value === 'string' ? value.value : undefined,
      keys: () => yamlKeys(value, lineAt),
    };
  });
}

function jsonKeys(node: JsonNode | undefined, lineAt: (offset: number) => number): WrittenKey[] {
  return (node?.type === 'object' ? (node.children ?? []) : []).map(({ offset, children: [key, value] = [] }) => ({
    key: String(key?.value),
    line: lineAt(offset),
    text: typeof value?.value === 'string' ? value.value : undefined,
    keys: () => jsonKeys(value, lineAt),
    range: value?.range,
  }));
}

/** The path at which a value is written: below a YAML alias or merge key, that is below the anchor. */
export function writtenPath({ parserResult, input }: HostDocument, path: Key[]): Key[] {
  let node = parserResult?.ast;
  if (!isYaml(node) || input === undefined) return path;
  let written: Key[] = [];
  for (const [index, step] of path.entries()) {
    const outer = dealias(node as YamlNode | undefined);
    const item = outer?.items?.[Number(step)] ?? undefined;
    const mapping = outer && !item ? mappingsOf(outer).get(String(step)) : undefined;
    if (!outer || !(item ?? mapping)) return [...written, ...path.slice(index)];
    const owner = mapping?.parent ?? outer;
    if (owner !== node) written = pathTo(owner);
    written.push(mapping ? String(mapping.key?.value) : step);
    node = mapping ? mappedValue(mapping) : item;
  }
  return written;
}

/** The range of the value at a written path in YAML. Spectral's own look-up copies every map on the way, for each finding. */
export function yamlRangeAt({ parserResult, parser }: HostDocument, path: Key[]): IRange | undefined {
  // Only Spectral's own result can be asked about a part of its tree.
  if (parser?.producesTree) return undefined;
  let node: unknown = parserResult?.ast;
  for (const step of path) {
    if (!isYaml(node)) return undefined;
    const mapping = mappingsOf(node).get(String(step));
    node = mapping ? (mappedValue(mapping) ?? mapping.key) : node.items?.[Number(step)];
  }
  return isYaml(node) ? parser?.getLocationForJsonPath({ ...parserResult, ast: node } as never, [])?.range : undefined;
}

/** A collection's own members as they are written, and the aliases that tie their order. */
export interface AliasLayout {
  keys: string[];
  /** Of each member, and then of the collection's end. */
  starts: number[];
  uses: AliasUse[];
}

const aliasUsesIn = memoize((root: YamlNode): AliasUse[] => {
  const all = [root];
  for (const { kind, mappings = [], items = [] } of all) {
    const inner = kind === ALIAS ? [] : [...mappings.map(mapping => mapping && mappedValue(mapping)), ...items];
    for (const node of inner.filter(isPresent)) all.push(node);
  }
  return all.flatMap(node =>
    node.kind === ALIAS ? [{ alias: node.startPosition, anchor: dealias(node)?.startPosition ?? 0 }] : [],
  );
});

/** Undefined in a file without aliases. */
export function aliasLayout({ parserResult }: HostDocument, path: () => Key[]): AliasLayout | undefined {
  const root = parserResult?.ast;
  if (!isYaml(root) || aliasUsesIn(root).length === 0) return undefined;
  let node: YamlNode | undefined = root;
  for (const step of path()) {
    const mapping: YamlNode | undefined = node && mappingsOf(node).get(String(step));
    node = dealias(mapping ? mappedValue(mapping) : (node?.items?.[Number(step)] ?? undefined));
  }
  if (!node) return undefined;
  const members = (node.mappings ?? node.items ?? [])
    .filter(isPresent)
    .filter(member => member.key?.value !== MERGE_KEY);
  return {
    keys: members.map(({ key }) => String(key?.value)),
    starts: [...members.map(member => member.startPosition), node.endPosition],
    uses: aliasUsesIn(root),
  };
}

/** The mappings that count in a map, merged ones included, by the key they have once parsed. */
const mappingsOf = memoize((map: YamlNode): Map<string, YamlNode> => {
  const entries = (map.mappings ?? []).filter(isPresent).flatMap((mapping): [string, YamlNode][] => {
    const key = mapping.key as (YamlNode & { valueObject?: unknown }) | undefined;
    if (key?.value !== MERGE_KEY)
      return [[String(key?.valueObject === undefined ? key?.value : key.valueObject), mapping]];
    const merged = dealias(mappedValue(mapping));
    const sources = merged?.items?.toReversed() ?? [merged];
    return sources
      .map(source => dealias(source ?? undefined))
      .filter(isDefined)
      .flatMap(source => [...mappingsOf(source)]);
  });
  return new Map(entries);
});

function pathTo(target: YamlNode): Key[] {
  const path: Key[] = [];
  for (let node = target; node.parent; node = node.parent) {
    const { key, items } = node.parent;
    // The parser copies an anchored node for each alias, so an item is found by where it starts.
    if (items) path.push(items.findIndex(item => item?.startPosition === node.startPosition));
    else if (key && key.value !== MERGE_KEY) path.push(String(key.value));
  }
  return path.reverse();
}
