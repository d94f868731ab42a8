// A name in a filter that matches nothing is mostly misspelt, and then what it should hide is published.
import { unique } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import { stringsIn } from '../../text/json.js';
import { didYouMean, quote } from '../../text/wording.js';
import { outlined } from '../style/outline.js';
import type { FilterOptions } from './filter-options.js';
import {
  contentsIn,
  flaggableIn,
  hasFlagValue,
  matchesMediaType,
  matchesOperation,
  operationsOf,
} from './selection.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

interface Subject {
  options: (keyof FilterOptions)[];
  /** What there is, to suggest from. */
  names(): string[];
  matches?(entry: never): boolean;
}

/** A warning for each entry of the options that matches nothing in any of the descriptions. */
export function idleEntries(descriptions: Description[], options: FilterOptions): string[] {
  const isSet = (value: unknown): boolean => !Array.isArray(value) || value.length > 0;
  if (!Object.values(options).some(isSet)) return ['The filter names nothing to remove.'];
  return subjectsIn(descriptions).flatMap(({ options: keys, names, matches }) =>
    keys.flatMap(key => {
      const entries = (options[key] ?? []) as never[];
      const known = entries.length > 0 ? unique(names()) : [];
      const idle = entries.filter(entry => !(matches?.(entry) ?? known.includes(entry)));
      return idle.map(
        entry => `The filter's ${key} has ${quote(entry)}, which matches nothing.${didYouMean(entry, known)}`,
      );
    }),
  );
}

function subjectsIn(descriptions: Description[]): Subject[] {
  const placed = descriptions.flatMap(one =>
    operationsOf(one).map(operation => ({ ...operation, node: one.resolve(operation.node) ?? operation.node })),
  );
  const flaggable = (): ReturnType<typeof flaggableIn> => descriptions.flatMap(flaggableIn);
  const content = (side: 'request' | 'response'): Omit<Subject, 'options'> => {
    const names = (): string[] => descriptions.flatMap(one => contentsIn(one, side).map(([type]) => type));
    return { names, matches: (wanted: string) => names().some(type => matchesMediaType(wanted, type)) };
  };
  const methods = [...METHODS, ...placed.map(({ method }) => method)];
  return [
    {
      options: ['methods', 'inverseMethods'],
      names: () => methods,
      matches: (name: string) => methods.includes(name.toLowerCase()),
    },
    {
      options: ['tags', 'inverseTags'],
      names: () => [
        ...placed.flatMap(({ node }) => stringsIn(node.get('tags'))),
        ...descriptions.flatMap(one => outlined(one, 'Tag').flatMap(tag => tag.text('name') ?? [])),
      ],
    },
    {
      options: ['operationIds', 'inverseOperationIds'],
      names: () => placed.flatMap(({ node }) => node.text('operationId') ?? []),
    },
    {
      options: ['operations'],
      names: () => placed.map(({ method, path }) => `${method.toUpperCase()}::${path}`),
      matches: (pattern: string) => placed.some(operation => matchesOperation(pattern, operation)),
    },
    {
      options: ['flags', 'inverseFlags'],
      names: () => flaggable().flatMap(node => node.keys().filter(isExtension)),
      matches: (flag: string) => flaggable().some(node => node.has(flag)),
    },
    {
      options: ['flagValues', 'inverseFlagValues'],
      names: () => [],
      matches: (pair: Record<string, unknown>) => flaggable().some(node => hasFlagValue(node, [pair])),
    },
    { options: ['requestContent', 'inverseRequestContent'], ...content('request') },
    { options: ['responseContent', 'inverseResponseContent'], ...content('response') },
  ];
}
