import { getLocationForJsonPath as locateInJson, parseWithPointers as parseLenientJson } from '@stoplight/json';
import type { IParser } from '@stoplight/spectral-parsers';
import type { IDiagnostic, IRange, JsonPath } from '@stoplight/types';
import { getLocationForJsonPath as locateInYaml } from '@stoplight/yaml';
import { Failure } from '../../lib/text/failure.js';
import { TOO_DEEP } from '../input/limits.js';
import { parseEverydayYaml } from './everyday-yaml.js';
import { parseFullYaml } from './full-yaml.js';
import { parseStrictJson } from './json.js';
import type { Layout } from './layout.js';

// YAML forbids these, and Spectral reports them even in a JSON file.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const NOT_PRINTABLE = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]/;

interface Parsed {
  data: unknown;
  diagnostics: IDiagnostic[];
  rangeAt(path: JsonPath, closest: boolean): IRange | undefined;
}

function parser(parse: (text: string) => Parsed): IParser {
  return {
    parse,
    getLocationForJsonPath(parsed: Parsed, path: JsonPath, closest = false) {
      const range = parsed.rangeAt(path, closest);
      return range && { range };
    },
    trapAccess: (object: object) => object,
    // Tells the rules that no object is shared, which spares them keeping track.
    producesTree: true,
  } as unknown as IParser;
}

function withYamlRanges({
  data,
  layout,
  diagnostics = [],
}: {
  data: unknown;
  layout: Layout;
  diagnostics?: IDiagnostic[];
}): Parsed {
  const rangeAt = (path: JsonPath): IRange | undefined => {
    const value = path.reduce((outer, key) => (outer as Record<string, unknown> | undefined)?.[key], data);
    return layout.yamlRange(path, typeof value === 'object' && value !== null);
  };
  return { data, diagnostics, rangeAt };
}

/** Gives the data, errors and ranges of Spectral's YAML parser, which reads every root file, also a JSON one. */
export const yamlParser = parser(text => {
  const isJson = /^\s*\{\s*"/.test(text);
  // Spectral warns of tabs, even in JSON.
  const isUnusual = NOT_PRINTABLE.test(text) || (isJson && text.includes('\t'));
  const quick = isUnusual ? undefined : isJson ? parseStrictJson(text) : parseEverydayYaml(text);
  if (quick) return withYamlRanges(quick);
  const tree = parseFullYaml(text);
  return { ...tree, rangeAt: path => locateInYaml(tree as never, path)?.range };
});

/** Gives those of Spectral's JSON parser, which reads referenced files that end in `.json`. */
export const jsonParser = parser(text => {
  const strict = parseStrictJson(text);
  if (strict)
    return { data: strict.data, diagnostics: [], rangeAt: (path, closest) => strict.layout.jsonRange(path, closest) };
  try {
    const tree = parseLenientJson(text, { ignoreDuplicateKeys: false });
    return { ...tree, rangeAt: (path, closest) => locateInJson(tree, path, closest)?.range };
  } catch (error) {
    throw error instanceof RangeError ? new Failure(TOO_DEEP) : error;
  }
});
