import type { IDiagnostic } from '@stoplight/types';
import { buildJsonPath, parseWithPointers } from '@stoplight/yaml';
import {
  Kind,
  load,
  type YAMLAnchorReference,
  type YAMLMapping,
  type YAMLNode,
  type YAMLScalar,
  type YAMLSequence,
  type YamlMap,
} from '@stoplight/yaml-ast-parser';
import { Failure } from '../../lib/text/failure.js';
import { isObject, type JsonObject, setKey } from '../../lib/text/json.js';
import { positionOf } from '../input/decode.js';
import { INPUT_LIMITS, TOO_DEEP } from '../input/limits.js';
import { Layout, lineStartsOf } from './layout.js';
import { keyTypeDiagnostic, plainValue } from './yaml-values.js';

const OPTIONS = { ignoreDuplicateKeys: false, mergeKeys: true };

export interface YamlTree {
  data: unknown;
  ast: YAMLNode | undefined;
  lineMap: number[];
  metadata: typeof OPTIONS;
  diagnostics: IDiagnostic[];
}

/** Any YAML, by the parser that Spectral uses, but into plain objects and within our limits. */
export function parseFullYaml(text: string): YamlTree {
  const ast = loadTree(text);
  const converter = new Converter(text);
  converter.measure(ast, 0);
  const data = converter.convert(ast);
  // Files with errors are rare, so for them we let Spectral's own code say what is wrong.
  const isFaulty = converter.isFaulty || Boolean(ast?.errors?.length);
  const diagnostics = isFaulty ? parseWithPointers(text, OPTIONS).diagnostics : converter.diagnostics;
  return { data, ast, lineMap: lineStartsOf(text), metadata: OPTIONS, diagnostics };
}

function loadTree(text: string): YAMLNode | undefined {
  try {
    return load(text, { ignoreDuplicateKeys: true });
  } catch (error) {
    throw error instanceof RangeError ? new Failure(TOO_DEEP) : error;
  }
}

type MaybeNode = YAMLNode | null | undefined;

const childrenOf = (node: YAMLNode): MaybeNode[] =>
  node.kind === Kind.MAP
    ? (node as YamlMap).mappings.map(mapping => mapping?.value)
    : ((node as YAMLSequence).items ?? []);

const scalarValue = ({ value, plainScalar, doubleQuoted, singleQuoted }: YAMLScalar): unknown =>
  plainScalar && !doubleQuoted && !singleQuoted ? plainValue(value ?? '') : String(value);

class Converter {
  readonly diagnostics: IDiagnostic[] = [];
  isFaulty = false;
  private readonly positions: Layout;
  private readonly anchored = new Map<YAMLNode, { values: number; height: number }>();
  private aliasedValues = 0;

  constructor(private readonly text: string) {
    this.positions = new Layout(text, String);
  }

  /** Works out the size after aliases are expanded, without expanding them, so that a bomb is refused at once. */
  measure(node: MaybeNode, depth: number): { values: number; height: number } {
    const size = { values: 1, height: 0 };
    if (!node) return size;
    if (node.kind === Kind.ANCHOR_REF) return this.measureAlias(node as YAMLAnchorReference, depth);
    if (node.kind !== Kind.SCALAR && depth >= INPUT_LIMITS.depth) this.refuse(TOO_DEEP, node);
    for (const child of childrenOf(node)) {
      const { values, height } = this.measure(child, depth + 1);
      size.values += values;
      size.height = Math.max(size.height, height + 1);
    }
    if (node.anchorId) this.anchored.set(node, size);
    return size;
  }

  private measureAlias(alias: YAMLAnchorReference, depth: number): { values: number; height: number } {
    const size = alias.value
      ? (this.anchored.get(alias.value) ?? (alias.value.kind === Kind.SCALAR ? { values: 1, height: 0 } : undefined))
      : { values: 1, height: 0 };
    if (!size) this.refuse(`the alias *${alias.referencesAnchor} is inside its own anchor`, alias);
    this.aliasedValues += size.values;
    if (this.aliasedValues > INPUT_LIMITS.aliasedValues)
      this.refuse(`its aliases expand to more than ${INPUT_LIMITS.aliasedValues} values`, alias);
    if (depth + size.height > INPUT_LIMITS.depth) this.refuse(TOO_DEEP, alias);
    return size;
  }

  private refuse(reason: string, node: YAMLNode): never {
    throw new Failure(`${reason} at ${positionOf(this.text, node.startPosition)}`);
  }

  convert(node: MaybeNode): unknown {
    if (!node) return node;
    if (node.kind === Kind.SCALAR) return scalarValue(node as YAMLScalar);
    if (node.kind === Kind.ANCHOR_REF) return this.convert((node as YAMLAnchorReference).value);
    if (node.kind === Kind.SEQ) return childrenOf(node).map(item => this.convert(item));
    return node.kind === Kind.MAP ? this.convertMap((node as YamlMap).mappings) : null;
  }

  private convertMap(mappings: YAMLMapping[]): JsonObject {
    const object: JsonObject = {};
    const written = new Set<string>();
    for (const { key: keyNode, value: valueNode } of mappings) {
      if (keyNode?.kind !== Kind.SCALAR) {
        this.isFaulty = true;
        continue;
      }
      const parsedKey = scalarValue(keyNode);
      const key = String(parsedKey);
      if (key !== parsedKey) {
        const range = this.positions.range(keyNode.startPosition, keyNode.endPosition);
        this.diagnostics.push(keyTypeDiagnostic(parsedKey, buildJsonPath(keyNode as never), range));
      }
      const value = this.convert(valueNode);
      if (key === '<<') merge(object, value);
      else {
        this.isFaulty ||= written.has(key);
        written.add(key);
        setKey(object, key, value);
      }
    }
    return object;
  }
}

/** As in Spectral: the first of several sources wins, and all win over keys written before the merge key. */
function merge(object: JsonObject, value: unknown): void {
  for (const source of Array.isArray(value) ? value.toReversed() : [value]) {
    if (isObject(source)) for (const [key, member] of Object.entries(source)) setKey(object, key, member);
  }
}
