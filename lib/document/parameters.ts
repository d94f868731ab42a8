import { plain, quote } from '../text/wording.js';
import { groupBy } from './collections.js';
import type { Description } from './description.js';
import type { Finding, Node } from './node.js';

/** An item of a `parameters` list, and the parameter that it is or refers to. */
export interface ListedParameter {
  entry: Node;
  /** Undefined behind a broken `$ref`. */
  parameter: Node | undefined;
  name: string | undefined;
  location: string | undefined;
}

/** The parameters that an operation or a path item lists itself. A list that cannot be read counts as one unknown. */
export function parametersOf(holder: Node, description: Description): ListedParameter[] {
  if (!holder.has('parameters')) return [];
  const list = description.field(holder, 'parameters');
  if (!Array.isArray(list.value)) return [{ entry: list, parameter: undefined, name: undefined, location: undefined }];
  return list.items().map(entry => {
    const parameter = description.resolve(entry, 'Parameter');
    return { entry, parameter, name: parameter?.text('name'), location: parameter?.text('in') };
  });
}

const isRenamed = ({ entry, name }: ListedParameter): boolean => entry.has('name') && entry.get('name') !== name;

/** One finding for each parameter that is listed more than once, on its first repeat. */
export function repeatsAmong(listed: ListedParameter[]): Finding[] {
  if (listed.length < 2) return [];
  return [...groupBy(listed, ({ name, location }) => `${location} ${name}`).values()].flatMap(alike => {
    const [{ name, location = '' }, repeat] = alike;
    const times = alike.length === 2 ? 'twice' : `${alike.length} times`;
    const advice = alike.some(isRenamed) ? 'A "name" beside "$ref" is ignored: write each parameter out.' : 'Keep one.';
    return repeat?.entry.finding(`The ${plain(location)} parameter ${quote(name)} is listed ${times}. ${advice}`) ?? [];
  });
}
