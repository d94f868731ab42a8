import type { Description } from './description.js';
import type { Node } from './node.js';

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
