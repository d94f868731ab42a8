import type { CST, Document, Pair, ParsedNode } from 'yaml';
import * as YAML from 'yaml';
import type { Source } from '../syntax.js';
import { Builder } from './builder.js';
import { ABSENT, FORMS } from './layout.js';
import { type Flaw, type Reading, refusal, TOO_DEEP } from './reading.js';
import { readBlock } from './scalars.js';

const OPTIONS = {
  keepSourceTokens: true,
  uniqueKeys: false,
  schema: 'failsafe',
  resolveKnownTags: false,
  merge: false,
};
const MEMBER_MARKS = ['anchor', 'tag', 'explicit-key-ind', 'seq-item-ind'];
// What Spectral accepts too, and what can mean only one thing.
const HARMLESS = /^Comments must be separated|at most 1024 chars|^Unresolved tag/;

/** Reads any YAML, and says what is wrong with text that is none. */
export function readFully(source: Source, text: string): Reading {
  let parsed = parse(text, lenientLexer());
  // Leniency lets a missing quote or bracket take in the lines below it, which hides where the fault is.
  const strict = parsed.errors.length > 0 && parse(text, new YAML.Lexer());
  if (strict && strict.errors.length <= parsed.errors.length) parsed = strict;
  const builder = new Builder(source);
  new Transcriber(source, text, builder).value(parsed.contents, -1);
  // A wrong escape stands alone. After any other error, the later ones mostly follow from it.
  const first = parsed.errors.find(({ code }) => code !== 'BAD_DQ_ESCAPE');
  for (const error of parsed.errors.filter(other => other === first || other.code === 'BAD_DQ_ESCAPE')) {
    if (error.code === 'RESOURCE_EXHAUSTION') throw refusal(TOO_DEEP, source, error.pos[0]);
    builder.flaws.push(toFlaw(error, text));
  }
  return builder.result();
}

/** In plainer words than the library has for the commonest slips. */
function toFlaw({ code, message, pos }: Parsed['errors'][number], text: string): Flaw {
  let start = Math.min(pos[0], text.length - 1);
  let words = code === 'MULTILINE_IMPLICIT_KEY' ? 'this line lacks a colon and a space behind its key' : message;
  if (message.startsWith('Missing , or : between flow map'))
    words = 'a comma is missing between these brackets, or a text with a comma or bracket in it needs quotes';
  if (message.startsWith('Nested mappings')) {
    const colon = start + text.slice(start).search(/:\s/);
    const isBelow = text.lastIndexOf('\n', colon) > start;
    words = isBelow ? 'bad indentation of a mapping entry' : 'text with a colon and a space in it needs quotes';
    start = colon;
  }
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const tightDash = /^ *-\w[^\n]*\n$/.exec(text.slice(text.lastIndexOf('\n', lineStart - 2) + 1, lineStart));
  if (tightDash && words.startsWith('bad indentation')) {
    words = 'a space is missing behind this dash';
    start = lineStart - tightDash[0].trimStart().length;
  }
  return { kind: 'syntax', message: words, start, end: text.indexOf('\n', start) };
}

interface Parsed {
  contents: ParsedNode | null;
  errors: { code: string; message: string; pos: [number, number] }[];
}

function parse(text: string, lexer: YAML.Lexer): Parsed {
  const parser = new YAML.Parser();
  const tokens = [...[...lexer.lex(text)].flatMap(lexeme => [...parser.next(lexeme)]), ...parser.end()];
  const [document, ...others] = new YAML.Composer(OPTIONS).compose(
    tokens,
    true,
    text.length,
  ) as Iterable<Document.Parsed>;
  const isEmpty = (node: ParsedNode | null | undefined): boolean => !node || node.range[0] === node.range[1];
  const errors: Parsed['errors'] = (document?.errors ?? []).filter(({ message }) => !HARMLESS.test(message));
  const second = others.find(other => !isEmpty(other.contents) || other.errors.length > 0);
  if (second)
    errors.push({
      code: 'MULTIPLE_DOCS',
      message: 'the file holds more than one YAML document',
      pos: [second.range[0], second.range[0]],
    });
  return { contents: isEmpty(document?.contents) ? null : (document?.contents ?? null), errors };
}

/** Real files indent the lines between brackets or quotes less than YAML asks, and Spectral accepts that. */
function lenientLexer(): YAML.Lexer {
  type Step = () => Generator<string, unknown>;
  const lexer = new YAML.Lexer();
  const inner = lexer as unknown as { indentNext: number; parseFlowCollection: Step; parseQuotedScalar: Step };
  for (const name of ['parseFlowCollection', 'parseQuotedScalar'] as const) {
    const step = inner[name];
    inner[name] = function* () {
      const { indentNext } = inner;
      inner.indentNext = 0;
      const next = yield* step.call(lexer);
      inner.indentNext = indentNext;
      return next;
    };
  }
  return lexer;
}

/** Tells the builder what the library's nodes hold. */
class Transcriber {
  constructor(
    private readonly source: Source,
    private readonly text: string,
    private readonly builder: Builder,
  ) {}

  /** `indent` is that of the collection around it, and `emptyAt` where a value stands that is left out. */
  value(node: ParsedNode | null, indent: number, emptyAt?: number): void {
    const { builder } = this;
    if (!node) {
      if (emptyAt !== undefined) builder.scalar(emptyAt, emptyAt, '', true);
      return;
    }
    const [start, end] = node.range;
    this.properties(node);
    if (YAML.isAlias(node)) builder.alias(start, end, node.source);
    else if (YAML.isScalar(node)) {
      const isBlock = node.type === 'BLOCK_FOLDED' || node.type === 'BLOCK_LITERAL';
      const block = isBlock ? readBlock(this.text, start, Math.max(indent, 0)) : undefined;
      const properties = start === end && /^(\s*[&!]\S*)*/.exec(this.text.slice(emptyAt, start));
      if (properties) this.value(null, indent, (emptyAt ?? 0) + properties[0].length);
      else builder.scalar(start, block?.end ?? end, block?.text ?? node.source, node.type === 'PLAIN');
    } else if (YAML.isMap(node)) {
      builder.open(node.flow ? FORMS.flowMap : FORMS.map, node.flow ? start : startOf(node.items[0]?.srcToken, start));
      for (const pair of node.items) this.pair(pair, start);
      builder.close(node.flow ? end : undefined);
    } else {
      builder.open(node.flow ? FORMS.flowList : FORMS.list, start);
      const tokens = (node.srcToken as CST.BlockSequence | CST.FlowCollection).items as CST.CollectionItem[];
      for (const [index, item] of node.items.entries()) {
        const itemStart = startOf(tokens[index], item.range[0]);
        const valueFrom = node.flow ? itemStart : itemStart + 1;
        builder.item(itemStart, valueFrom);
        this.value(item, this.source.lines.column(itemStart), valueFrom);
      }
      builder.close(node.flow ? end : undefined);
    }
  }

  private properties({ anchor, tag, range }: ParsedNode): void {
    if (anchor) this.builder.anchor(anchor);
    const short = tag?.replace('tag:yaml.org,2002:', '!!');
    if (short)
      this.builder.tag(short, Math.max(this.text.lastIndexOf(short.startsWith('!') ? short : '!', range[0]), 0));
  }

  private pair({ key, value, srcToken }: Pair<ParsedNode, ParsedNode | null>, mapStart: number): void {
    const [keyStart = mapStart, keyEnd = mapStart] = key?.range ?? [];
    const name = this.nameOf(key);
    if (typeof name === 'object' && name !== null) {
      const advice = this.text.startsWith('{{', keyStart - 1) ? '. YAML reads {{…}} as a map, so put it in quotes' : '';
      this.builder.flawHere('complex-key', `mapping key must be a string scalar${advice}`, keyStart, keyEnd);
      return;
    }
    const start = startOf(srcToken, keyStart);
    const colon = srcToken?.sep?.find(token => token.type === 'map-value-ind');
    const valueFrom = colon ? colon.offset + 1 : ABSENT;
    if (key) this.properties(key);
    this.builder.key(start, keyStart, keyEnd, valueFrom, String(name), YAML.isScalar(key) && key.type === 'PLAIN');
    this.value(value, this.source.lines.column(start), colon ? valueFrom : keyEnd);
  }

  private nameOf(key: ParsedNode | null): unknown {
    if (YAML.isAlias(key)) return this.builder.anchored(key.source, key.range[0]).value;
    return YAML.isScalar(key) ? key.source : (key ?? '');
  }
}

const startOf = (item: CST.CollectionItem | undefined, otherwise: number): number =>
  item?.start.find(token => MEMBER_MARKS.includes(token.type))?.offset ?? otherwise;
