import { type CST, isAlias, isMap, isScalar, type ParsedNode, parseDocument, type YAMLMap, type YAMLSeq } from 'yaml';
import { Failure } from '../failure.js';
import { quote } from '../wording.js';
import { readJson } from './read-json.js';
import { mergeSources, positionIn, resolved, type Source, type Syntax, type SyntaxMember } from './syntax.js';

const MAX_DEPTH = 500;
const MAX_ALIASED_VALUES = 5_000_000;
const PROPERTIES = ['anchor', 'tag', 'explicit-key-ind'];

/** Reads JSON or YAML with the place of every value. It refuses a repeated key, since an edit could mean either. */
export function readSyntax(name: string, text: string): Syntax {
  const source: Source = { name, text, format: 'json', hasAliases: false };
  try {
    // YAML's reader also says what is wrong with JSON.
    return readJson(source, MAX_DEPTH) ?? new SyntaxReader({ ...source, format: 'yaml' }).read();
  } catch (error) {
    throw error instanceof RangeError ? new Failure(`${name}: it nests more than ${MAX_DEPTH} levels deep.`) : error;
  }
}

class SyntaxReader {
  private readonly anchors = new Map<string, { syntax?: Syntax; size: number }>();
  private values = 0;
  private aliasedValues = 0;

  constructor(private readonly source: Source) {}

  read(): Syntax {
    const { name, text } = this.source;
    if (/^[^\n]*\r[^\n]/.test(text)) throw new Failure(`${name}: its lines end in CR alone. Save it with LF or CRLF.`);
    const { contents, errors } = parseDocument(text, {
      keepSourceTokens: true,
      uniqueKeys: false,
      prettyErrors: false,
      schema: 'core',
      resolveKnownTags: false,
    });
    const [error] = errors;
    if (error)
      this.refuse(
        error.pos[0],
        error.code === 'MULTIPLE_DOCS' ? 'the file holds more than one YAML document' : error.message,
      );
    if (!contents) throw new Failure(`${name}: it is empty.`);
    return this.yaml(contents, 0, 0);
  }

  private refuse(offset: number, reason: string): never {
    throw new Failure(`${positionIn(this.source, offset)}: ${reason.replace(/\.?$/, '.')}`);
  }

  private scalar(start: number, end: number, value: unknown): Syntax {
    return { kind: 'scalar', source: this.source, start, end, isFlow: false, members: [], value };
  }

  private collection(
    kind: 'map' | 'list',
    [start, end]: [number, number],
    isFlow: boolean,
    members: SyntaxMember[],
  ): Syntax {
    const keys = new Set<string | undefined>();
    for (const member of kind === 'map' ? members : []) {
      if (!member.isMerge && keys.has(member.key))
        this.refuse(member.start, `the key ${quote(member.key)} is repeated`);
      keys.add(member.key);
    }
    return { kind, source: this.source, start, end, isFlow, members };
  }

  /** `emptyAt` is where a value stands that is left out. */
  private yaml(node: ParsedNode | null, emptyAt: number, depth: number): Syntax {
    if (depth > MAX_DEPTH) throw new RangeError();
    if (!node) return this.scalar(emptyAt, emptyAt, null);
    if (isAlias(node)) return this.alias(node.source, node.range[0], node.range[1]);
    const anchor: { syntax?: Syntax; size: number } = { size: -this.values++ };
    if (node.anchor) this.anchors.set(node.anchor, anchor);
    if (isScalar(node)) {
      const [start, end] = node.range;
      const written = this.source.text.slice(start, end);
      // A block scalar's range takes in the line breaks behind it, which are its own only with `+`.
      const trimmed = written.replace(/^[|>]\d?\+/.test(written) ? /\r?\n$/ : /\r?\n\s*$/, '');
      anchor.syntax =
        start === end && !node.anchor && !node.tag
          ? this.scalar(emptyAt, emptyAt, null)
          : this.scalar(start, start + trimmed.length, node.value);
    } else {
      const members = isMap(node) ? this.pairs(node, depth) : this.items(node, depth);
      const range: [number, number] = node.flow
        ? [node.range[0], node.range[1]]
        : [members[0]?.start ?? 0, members.at(-1)?.value.end ?? 0];
      anchor.syntax = this.collection(isMap(node) ? 'map' : 'list', range, Boolean(node.flow), members);
    }
    anchor.size += this.values;
    return anchor.syntax;
  }

  private alias(name: string, start: number, end: number): Syntax {
    const { syntax: target, size = 0 } = this.anchors.get(name) ?? {};
    if (!target) this.refuse(start, `the alias *${name} has no finished anchor before it`);
    this.source.hasAliases = true;
    this.values += size;
    this.aliasedValues += size;
    if (this.aliasedValues > MAX_ALIASED_VALUES)
      this.refuse(start, `its aliases expand to more than ${MAX_ALIASED_VALUES} values`);
    return { kind: 'alias', source: this.source, start, end, isFlow: false, members: [], target };
  }

  private pairs(map: YAMLMap.Parsed, depth: number): SyntaxMember[] {
    return map.items.map(({ key, value, srcToken }) => {
      const [keyStart, keyEnd] = key?.range ?? map.range;
      const keySyntax = resolved(this.yaml(key, keyStart, depth + 1));
      if (keySyntax.kind !== 'scalar') this.refuse(keyStart, 'a key must be a scalar');
      const colon = srcToken?.sep?.find(token => token.type === 'map-value-ind');
      const keyText = this.source.text.slice(keyStart, keyEnd);
      const member: SyntaxMember = {
        key: String(keySyntax.value),
        keyText: isAlias(key) ? undefined : keyText,
        start: startOf(srcToken, keyStart),
        valueFrom: colon && colon.offset + 1,
        value: this.yaml(value, colon ? colon.offset + 1 : keyEnd, depth + 1),
      };
      member.isMerge = keyText === '<<' && mergeSources(member).every(source => resolved(source).kind === 'map');
      return member;
    });
  }

  private items(list: YAMLSeq.Parsed, depth: number): SyntaxMember[] {
    const tokens = (list.srcToken as CST.BlockSequence | CST.FlowCollection).items as CST.CollectionItem[];
    return list.items.map((item, index) => {
      const dash = tokens[index]?.start.find(token => token.type === 'seq-item-ind');
      const start = dash?.offset ?? startOf(tokens[index], item.range[0]);
      const valueFrom = dash ? start + 1 : start;
      return { start, valueFrom, value: this.yaml(item, valueFrom, depth + 1) };
    });
  }
}

const startOf = (item: CST.CollectionItem | undefined, otherwise: number): number =>
  item?.start.find(token => PROPERTIES.includes(token.type))?.offset ?? otherwise;
