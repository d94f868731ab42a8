import { unique } from '../document/collections.js';
import type { Description } from '../document/description.js';
import type { ListedParameter } from '../document/parameters.js';
import type { Operation } from './node-model.js';
import { templateNames } from './routes.js';
import { listedParameters } from './written-operations.js';

const LOCATIONS = ['path', 'query', 'querystring', 'header', 'cookie', 'body', 'formData'];

/** How the templates of an operation's path and its parameters fit together. */
export interface TemplateMatch {
  operation: Operation;
  listed: ListedParameter[];
  /** Path parameters that no template names. */
  unused: ListedParameter[];
  /** Templates that no parameter declares. */
  missing: string[];
}

/** Tools take the operators of URI templates, and the `{proxy+}` of gateways. */
const isNamed = (template: string, name: string | undefined): boolean =>
  template === name || template.replace(/^[;?+]+|[*+]$/g, '') === name;

function mayDeclare(template: string, { name, location }: ListedParameter): boolean {
  return (
    name === undefined || ((location === 'path' || !LOCATIONS.includes(location ?? '')) && isNamed(template, name))
  );
}

/** A query in a path, an empty template and a parameter that cannot be read are faults of their own, and left out. */
export function matchTemplates(operation: Operation, description: Description): TemplateMatch {
  const listed = listedParameters(operation, description);
  const templates = templateNames(operation.path);
  const isUnused = ({ location, name }: ListedParameter): boolean =>
    location === 'path' && name !== undefined && !templates.some(template => isNamed(template, name));
  const needed = unique(templateNames(operation.path.replace(/\{?\?.*/, ''))).filter(template => template !== '');
  return {
    operation,
    listed,
    unused: templates.includes('') ? [] : listed.filter(isUnused),
    missing: needed.filter(template => !listed.some(parameter => mayDeclare(template, parameter))),
  };
}
