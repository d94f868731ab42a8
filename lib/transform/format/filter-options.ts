import { isObject, isString } from '../../text/json.js';
import { checkOptions, listOfValues, SECTION_LIST, STRINGS } from '../style/options.js';

type Listed = 'methods' | 'tags' | 'operationIds' | 'flags' | 'responseContent' | 'requestContent';

/** The options of openapi-format's filter file. See docs/style.md. */
export interface FilterOptions extends Partial<Record<Listed | `inverse${Capitalize<Listed>}`, string[]>> {
  /** `METHOD::path`, where `*` stands for any method or for one segment. */
  operations?: string[];
  flagValues?: Record<string, unknown>[];
  inverseFlagValues?: Record<string, unknown>[];
  unusedComponents?: string[];
  stripFlags?: string[];
  preserveEmptyObjects?: boolean | string[];
  textReplace?: { searchFor: string; replaceWith: string }[];
}

const NAME_LISTS =
  'methods inverseMethods tags inverseTags operationIds inverseOperationIds flags inverseFlags responseContent inverseResponseContent requestContent inverseRequestContent stripFlags';
const FLAG_VALUES = listOfValues('flags with a value, such as { x-version: 1 }', isObject);

export const checkFilterOptions = (options: unknown, label: string): FilterOptions =>
  checkOptions(options, label, {
    ...Object.fromEntries(NAME_LISTS.split(' ').map(name => [name, STRINGS])),
    operations: listOfValues('strings such as GET::/pets', item => isString(item) && item.includes('::')),
    flagValues: FLAG_VALUES,
    inverseFlagValues: FLAG_VALUES,
    unusedComponents: SECTION_LIST,
    preserveEmptyObjects: {
      text: 'true, false or a list of keys',
      fits: value => typeof value === 'boolean' || STRINGS.fits(value),
    },
    textReplace: listOfValues(
      '{ searchFor, replaceWith }',
      item => isObject(item) && isString(item.searchFor) && item.searchFor !== '' && isString(item.replaceWith),
    ),
  });
