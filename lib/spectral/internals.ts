// All that the rulesets use of Spectral beyond its public interface. It is the same from spectral-core 1.19 to 1.24.
import { Document, type IRuleResult, type Rule, type RulesetFunctionContext } from '@stoplight/spectral-core';
import type { IParser } from '@stoplight/spectral-parsers';
import type { IRange, JsonPath } from '@stoplight/types';
import { cached, memoize } from '../document/memo.js';
import type { Fix, KeyReader } from '../document/node.js';
import { isIndex, isObject, isString, type Key } from '../text/json.js';
import { Lines } from '../text/lines.js';
import type { Source, Syntax, SyntaxMember, TextFormat } from '../text/syntax.js';

/** What our own command adds to a document. The rules may come from another copy of this package, so it is plain data. */
export interface CommandExtras {
  /** Where relative references start from. */
  address: string;
  syntax: Syntax;
  rangeStyle: TextFormat;
  /** The nodes that loading has made. Only the command's own copy of the rules can go on with them. */
  loaded?: unknown;
  /** Of the root: the documents that it refers to, by URI. */
  files?: ReadonlyMap<string, HostDocument>;
  /** Of an overlay: reads the description to try it on, within the command's limits. */
  readExtended?(): Promise<unknown>;
  /** Of the root: whether a local file exists; undefined where the command may not look. */
  exists?(uri: string): boolean | undefined;
  /** Of the root: told of a finding that goes to a YAML anchor, with the path by which it was reached. */
  noteAlias?(file: string | null, written: string[], reached: string[]): void;
  /** Of the root: told of each fix. The range is the very object that the finding's result will have. */
  noteFix?(range: IRange, fix: () => Fix | undefined): void;
  /** Of the root: whether the ruleset's `overrides` switch a rule off at a place. */
  isOverridden?(rule: string, file: string, path: () => string[]): boolean;
}

export interface HostDocument extends Partial<CommandExtras> {
  source: string | null;
  data: unknown;
  diagnostics?: readonly IRuleResult[];
  getRangeForJsonPath(path: JsonPath, closest?: boolean): IRange | undefined;
}

interface InnerDocument extends HostDocument {
  /** A document that was parsed by its caller has neither of these two. */
  input?: string;
  parser?: IParser;
  parserResult?: { ast?: Partial<YamlNode & JsonNode>; lineMap?: unknown; parsed?: unknown };
}

interface Place {
  document: HostDocument;
  path: JsonPath;
  missingPropertyPath: JsonPath;
}

interface Inventory {
  referencedDocuments: Record<string, HostDocument>;
  errors: { path: JsonPath }[] | null;
  document?: { diagnostics?: IRuleResult[] };
  diagnostics?: IRuleResult[];
  findAssociatedItemForPath(path: JsonPath, resolved: boolean): Place | null;
}

/** The first thing that we rely on and that this Spectral lacks. */
export function missingInternal(context: RulesetFunctionContext): string | undefined {
  const inventory = context.documentInventory as unknown as Partial<Inventory> | undefined;
  const { input, parser, parserResult, data } = context.document as unknown as InnerDocument;
  const isFromText = !parserResult?.parsed;
  // A user's own parser need not have one.
  const hasTree = isFromText && isObject(data) && (parserResult?.lineMap ?? orderedKeyReader(data));
  const { mappings, startPosition, children, offset } = parserResult?.ast ?? {};
  const present = {
    'documentInventory.referencedDocuments': inventory?.referencedDocuments,
    'documentInventory.findAssociatedItemForPath': inventory?.findAssociatedItemForPath,
    'documentInventory.errors': inventory?.errors !== undefined,
    'document.parserResult': parserResult,
    'document.input': !isFromText || isString(input),
    'document.parser': !isFromText || parser,
    'document.parserResult.ast':
      !hasTree || (mappings && startPosition !== undefined) || (children && offset !== undefined),
  };
  return Object.entries(present).find(([, value]) => !value)?.[0];
}

/** One lint run. */
export class Host {
  private readonly inventory: Inventory;
  private readonly pins = new Map<string, Place[]>();
  private isPinning = false;

  constructor(context: RulesetFunctionContext) {
    this.inventory = context.documentInventory as unknown as Inventory;
  }

  /** By name. All runs with one resolver share it. */
  get referencedDocuments(): Record<string, HostDocument> {
    return this.inventory.referencedDocuments;
  }

  /** Spectral's `invalid-ref` results. A change to one shows in the report. */
  get referenceErrors(): { path: JsonPath }[] {
    return this.inventory.errors ?? [];
  }

  /** Spectral's `parser` results for all files. A change to one shows in the report. */
  get parserFindings(): IRuleResult[] {
    return [...(this.inventory.document?.diagnostics ?? []), ...(this.inventory.diagnostics ?? [])];
  }

  /**
   * Spectral finds a result's file by following its path through the dereferenced document. No such path leads to a
   * `$ref` itself, or behind a cycle in another file. So for this run, we answer its look-up for our own results.
   */
  pin(path: string[], document: HostDocument, range: IRange, missing: string[] = []): void {
    const { inventory, pins } = this;
    const ranged = Object.create(document, { getRangeForJsonPath: { value: () => range } });
    cached(pins, JSON.stringify(path), () => []).push({
      document: ranged,
      path,
      missingPropertyPath: [...path, ...missing],
    });
    if (this.isPinning) return;
    this.isPinning = true;
    const lookUp = inventory.findAssociatedItemForPath.bind(inventory);
    inventory.findAssociatedItemForPath = (at, resolved) =>
      pins.get(JSON.stringify(at))?.shift() ?? lookUp(at, resolved);
  }
}

/** Another rule of the ruleset that defines the running one. Rulesets that extend it change these same objects. */
export const neighbourOf = ({ rule }: RulesetFunctionContext, name: string): Rule | undefined =>
  (rule as Partial<Rule> | undefined)?.owner?.rules[name];

export const nameOfRule = ({ rule }: RulesetFunctionContext): string => (rule as Partial<Rule> | undefined)?.name ?? '';

/** Whether an override with a pointer switches the running rule, or a neighbour, off at a place. */
export function isOffAt(context: RulesetFunctionContext, name: string, file: string, path: () => string[]): boolean {
  const rule = name === nameOfRule(context) ? (context.rule as Partial<Rule> | undefined) : neighbourOf(context, name);
  return rule?.overrides !== undefined && (rule.getSeverityForSource?.(file, path()) as number) < 0;
}

// From this size, reading a text again takes less time than the rules lose on Spectral's proxies.
const LARGE = 1_000_000;

/** A large JSON text that one of Spectral's parsers has read without complaint, as plain objects. */
export const plainJsonOf = memoize((document: HostDocument): { data: unknown; keysOf: KeyReader } | undefined => {
  const { input: text, data: proxies, diagnostics } = document as InnerDocument;
  const writtenKeys = orderedKeyReader(proxies);
  if (!text || text.length < LARGE || diagnostics?.length !== 0 || !writtenKeys) return undefined;
  const keysOf: KeyReader = (object, node) => {
    const keys = Object.keys(object);
    // JavaScript puts keys such as 200 first. The proxies know where they stood.
    const proxy = node && keys.length > 1 && isIndex(keys[0] as string) ? valueAt(proxies, node.path) : undefined;
    return isObject(proxy) ? writtenKeys(proxy) : keys;
  };
  try {
    return { data: JSON.parse(text), keysOf };
  } catch {
    // It is YAML.
    return undefined;
  }
});

const valueAt = (root: unknown, path: Key[]): unknown =>
  path.reduce((value, key) => (value as Record<Key, unknown> | undefined)?.[key], root);

/** The parser whose ranges a document's findings have. */
export const rangeStyleOf = (document: HostDocument): TextFormat =>
  document.rangeStyle ?? ((document as InnerDocument).parserResult?.ast?.offset === undefined ? 'yaml' : 'json');

export const inputOf = (document: HostDocument): string | undefined => (document as InnerDocument).input;

/** A way to have the document again, which holds on to its text alone. */
export function reopenerOf(document: HostDocument): (() => HostDocument) | undefined {
  const { source, input, parser } = document as InnerDocument;
  if (source === null || input === undefined || !parser) return undefined;
  return () => new Document(input, parser, source) as unknown as HostDocument;
}

/**
 * Spectral parses objects into proxies, on which `Object.keys` is very slow. They list their keys, in written order,
 * under one symbol, so we read that list. Undefined for other data, which is merely slower to read.
 */
export function orderedKeyReader(root: unknown): KeyReader | undefined {
  const symbols = typeof root === 'object' && root !== null ? Object.getOwnPropertySymbols(root) : [];
  const symbol = symbols.find(({ description = '' }) => description.startsWith('__object_order_'));
  if (!symbol) return undefined;
  return object => {
    const order = (object as Record<symbol, unknown[] | undefined>)[symbol];
    if (!order) return Object.keys(object);
    // The list holds its own symbol too, first as a rule.
    return order[0] === symbol ? (order.slice(1) as string[]) : order.filter(isString);
  };
}

/** A node of `@stoplight/yaml-ast-parser`. */
interface YamlNode {
  startPosition: number;
  endPosition: number;
  key: YamlNode;
  value?: unknown;
  valueObject?: unknown;
  referencesAnchor?: string;
  mappings?: (YamlNode | null)[];
  items?: (YamlNode | null)[];
}

/** A node of `jsonc-parser`. */
interface JsonNode {
  type: string;
  offset: number;
  length: number;
  value?: unknown;
  children?: JsonNode[];
}

/** The host's syntax tree in the form of ours, with the values of scalars only. Undefined for a parser that we do not know. */
export const syntaxOf = memoize((document: HostDocument): Syntax | undefined => {
  const { syntax, input: text, parserResult: { ast, lineMap } = {} } = document as InnerDocument;
  if (syntax || text === undefined || !ast) return syntax;
  const format = rangeStyleOf(document);
  const hasAliases = format === 'yaml' && !plainJsonOf(document) && /[\s[{,]\*\S/.test(text) && text.includes('&');
  const lines = new Lines(text, format === 'yaml' ? lineEndsIn(lineMap, text) : undefined);
  const source: Source = { name: document.source ?? '', text, lines, format, hasAliases };
  if (format === 'json') return fromJson(ast as JsonNode, source);
  return ast.startPosition === undefined ? undefined : fromYaml(ast as YamlNode, source);
});

/** Spectral's YAML parser lists the offset behind each `\n`, and then one past the end. */
function lineEndsIn(lineMap: unknown, text: string): number[] | undefined {
  const isKnown = Array.isArray(lineMap) && lineMap.length > 1 && lineMap.at(-1) === text.length + 1;
  return isKnown && lineMap[0] === text.indexOf('\n') + 1 ? lineMap : undefined;
}

/** A class, since a literal with a getter is slow to make, and a large map has thousands of members. */
class LazySyntax implements Syntax {
  readonly isFlow = false;
  readonly kind: Syntax['kind'];
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  readonly value: unknown;
  readonly target: Syntax | undefined;
  private known: SyntaxMember[] | undefined = undefined;

  constructor(
    own: Omit<Syntax, 'members' | 'isFlow'>,
    private readonly readMembers: () => SyntaxMember[],
  ) {
    this.kind = own.kind;
    this.source = own.source;
    this.start = own.start;
    this.end = own.end;
    this.value = own.value;
    this.target = own.target;
  }

  get members(): SyntaxMember[] {
    this.known ??= this.readMembers();
    return this.known;
  }
}

function memberAt(start: number, keyEnd: number, key: string | undefined, value: Syntax): SyntaxMember {
  return {
    key,
    isMerge: key === '<<' && value.source.format === 'yaml',
    start,
    keyStart: start,
    keyEnd,
    valueFrom: keyEnd,
    value,
  };
}

function fromYaml(node: YamlNode, source: Source): Syntax {
  const { startPosition: start, endPosition: end, mappings, items, value } = node;
  const target = node.referencesAnchor && value ? fromYaml(value as YamlNode, source) : undefined;
  const kind = (mappings && 'map') ?? (items && 'list') ?? (target ? 'alias' : 'scalar');
  const orEmpty = (inner: unknown, at: number): Syntax =>
    fromYaml((inner ?? { startPosition: at, endPosition: at }) as YamlNode, source);
  return new LazySyntax({ kind, source, start, end, value, target }, () => {
    const members: SyntaxMember[] = [];
    for (const item of items ?? []) {
      const syntax = orEmpty(item, members.at(-1)?.value.end ?? start);
      members.push(memberAt(syntax.start, syntax.start, undefined, syntax));
    }
    for (const { key, value: inner, endPosition } of mappings?.filter(mapping => mapping !== null) ?? []) {
      // Spectral respells a key such as `1.0`.
      const name = String(key.valueObject === undefined ? key.value : key.valueObject);
      members.push(memberAt(key.startPosition, key.endPosition, name, orEmpty(inner, endPosition)));
    }
    return members;
  });
}

function fromJson({ type, offset, length, value, children = [] }: JsonNode, source: Source): Syntax {
  const kind = ({ object: 'map', array: 'list' } as const)[type as 'object'] ?? 'scalar';
  return new LazySyntax({ kind, source, start: offset, end: offset + length, value }, () =>
    children.map(child => {
      const [key, inner = key] = child.type === 'property' ? (child.children ?? []) : [undefined, child];
      return memberAt(child.offset, child.offset, key && String(key.value), fromJson(inner ?? child, source));
    }),
  );
}
