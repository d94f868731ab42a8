import { mapValues } from '../../document/collections.js';
import { checkOptions } from '../options/check.js';

export type Placement = { before: string; after?: undefined } | { after: string; before?: undefined };

/** Any other key is a field's name, or its name and `[*]`, with a list of keys. See docs/style.md. */
export interface SortOptions {
  sortPathsBy?: 'original' | 'path' | 'tags';
  keepDefaults?: boolean;
  extensions?: Record<string, Placement>;
  [field: string]: unknown;
}

/** Sort options in one dialect. */
export interface SortPlan {
  usesSpecification: boolean;
  pathsBy: SortOptions['sortPathsBy'];
  extensions: Map<string, Placement>;
  /** By field: the keys that go first in its object, or the attributes by which its list is sorted. */
  own: Map<string, string[]>;
  /** By field: the keys that go first in each of its members. */
  members: Map<string, string[]>;
  /** As openapi-format reads a file, where a key list for a field that holds a list is for its items. */
  ordersItemKeys: boolean;
  components: string[];
  /** Whether the properties in named schemas go by name. */
  sortsNamedProperties: boolean;
}

const OPERATION = 'operationId summary description parameters requestBody responses';
const SCHEMA = 'description type items properties format example default';

/** The order that users of openapi-format get from a sort file that sets only `sortPathsBy`. */
const OPENAPI_FORMAT_ORDER: Record<string, string> = {
  root: 'openapi info servers paths components tags x-tagGroups externalDocs',
  ...Object.fromEntries(['get', 'query', 'post', 'put', 'patch', 'delete'].map(method => [method, OPERATION])),
  parameters: 'name in description required schema',
  requestBody: 'description required content',
  responses: 'description headers content links',
  content: '',
  components: 'parameters schemas mediaTypes',
  schema: SCHEMA,
  schemas: SCHEMA,
  properties: 'description type items format example default enum',
};

const CHILDREN = '[*]';
// For these, openapi-format applies the key list to each member.
const MAPS_OF_OBJECTS = ['responses', 'schemas', 'properties'];

export const checkSortOptions = (options: unknown, label: string): SortOptions => checkOptions('sort', options, label);

export const checkSections = (sections: unknown, label: string): string[] =>
  checkOptions('sortComponents', sections, label);

/** What openapi-format adds a `sortSet` to, if it is given no file. */
export const openApiFormatOrder = (): Record<string, string[]> =>
  mapValues(OPENAPI_FORMAT_ORDER, keys => keys.split(' ').filter(Boolean));

export function planSort(options: SortOptions, components: string[] = [], sortsNamedProperties = false): SortPlan {
  const { sortPathsBy, keepDefaults, extensions, ...given } = options;
  let lists = Object.entries(given) as [string, string[]][];
  if (lists.length === 0 && sortPathsBy && !extensions && !keepDefaults) lists = Object.entries(openApiFormatOrder());
  const ordersItemKeys = !lists.some(([field]) => field.endsWith(CHILDREN));
  const own = new Map<string, string[]>();
  const members = new Map<string, string[]>();
  for (const [field, keys] of lists) {
    if (field.endsWith(CHILDREN)) members.set(field.slice(0, -CHILDREN.length), keys);
    else if (ordersItemKeys && keys.length > 0 && MAPS_OF_OBJECTS.includes(field)) members.set(field, keys);
    else own.set(field, keys);
  }
  return {
    usesSpecification: keepDefaults ?? lists.length === 0,
    pathsBy: sortPathsBy,
    extensions: new Map(Object.entries(extensions ?? {})),
    own,
    members,
    ordersItemKeys,
    components,
    sortsNamedProperties,
  };
}
