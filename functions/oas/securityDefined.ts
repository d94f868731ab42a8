import { groupBy } from '../../lib/document/collections.js';
import type { Description } from '../../lib/document/description.js';
import { inRootFile } from '../../lib/document/labels.js';
import type { Node } from '../../lib/document/node.js';
import { operationObjects } from '../../lib/http/written-operations.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isObject, isString } from '../../lib/text/json.js';
import { count, didYouMean, kindred, quote } from '../../lib/text/wording.js';

interface Unknown {
  node: Node;
  problem: string;
  advice: string;
}

/** Reports each scheme and scope that security requirements name and nothing defines, on its first use. */
export default defineCheck({
  name: 'securityDefined',
  *check({ description, isExcepted }) {
    const lists = [description.root, ...operationObjects(description)].map(holder =>
      description.field(holder, 'security'),
    );
    const requirements = lists.flatMap(list => list.items()).flatMap(item => description.resolve(item) ?? []);
    const unknown = requirements.flatMap(requirement =>
      requirement.entries().flatMap(([name, use]) => unknownIn(use, name, description)),
    );
    const reported = unknown.filter(({ node }) => !isExcepted(node));
    for (const [{ node, problem, advice }, ...others] of groupBy(reported, fault => fault.problem).values()) {
      const more = others.length > 0 ? ` It is used ${count(others.length + 1, 'time')}.` : '';
      yield node.finding(problem + more + advice);
    }
  },
});

function unknownIn(use: Node, name: string, description: Description): Unknown[] {
  // Anything else is a structural fault, and may be no scheme's name at all.
  if (!Array.isArray(use.value)) return [];
  const { version, root } = description;
  const schemes = description.components('securitySchemes');
  const isUnreadable = schemes.has('$ref') || (version >= 3 && description.field(root, 'components').has('$ref'));
  // From 3.2, a requirement may name its scheme by a URI.
  const isUri = version === 3.2 && !schemes.has(name) && /[/#]/.test(name);
  const entry = isUri ? description.locate(name, use) : schemes.child(name);
  if (entry?.exists) return unknownScopes(use, name, description.resolve(entry, 'SecurityScheme'), description);
  if (isUnreadable || (isUri && !description.fileFor(name, use))) return [];
  const section = version === 2 ? 'securityDefinitions' : 'components.securitySchemes';
  const kin = kindred(name, schemes.keys());
  const hint = kin === undefined ? '' : ` Or did you mean ${quote(kin)}?`;
  const advice = didYouMean(name, schemes.keys()) || ` Add it to "${section}"${inRootFile(use, description)}.${hint}`;
  return [{ node: use, problem: `The security scheme ${quote(name)} is not defined.`, advice }];
}

function unknownScopes(use: Node, name: string, scheme: Node | undefined, description: Description): Unknown[] {
  const scopes = use.items().filter(({ value }) => isString(value));
  const type = scheme?.text('type') ?? '';
  if (!scheme || scopes[0] === undefined) return [];
  if (description.version < 3.1 && ['apiKey', 'http', 'basic'].includes(type))
    return [
      { node: scopes[0], problem: `${quote(name)} is of type "${type}", which has no scopes.`, advice: ' Write [].' },
    ];
  const declared = type === 'oauth2' ? scopesOf(scheme, description) : undefined;
  return scopes
    .filter(({ value }) => declared?.includes(value as string) === false)
    .map(node => ({
      node,
      problem: `The scope ${quote(node.value)} is not defined by ${quote(name)}.`,
      advice: didYouMean(node.value, declared ?? []) || ' Add it to the "scopes" of that scheme.',
    }));
}

/** Undefined if they cannot be read, which has a finding of its own. */
function scopesOf(scheme: Node, description: Description): string[] | undefined {
  const flows = description
    .field(scheme, 'flows')
    .entries()
    .filter(([key]) => !key.startsWith('x-'));
  const holders = description.version === 2 ? [scheme] : flows.map(([, flow]) => description.resolve(flow) ?? flow);
  const maps = holders.map(holder => description.field(holder, 'scopes'));
  const areReadable = maps.length > 0 && maps.every(map => isObject(map.value) && !map.has('$ref'));
  return areReadable ? maps.flatMap(map => map.keys()) : undefined;
}
