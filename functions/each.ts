import type { IFunctionResult, RulesetFunction, RulesetFunctionContext } from '@stoplight/spectral-core';
import * as spectralFunctions from '@stoplight/spectral-functions';
import type { Finding, Node } from '../lib/document/node.js';
import { OBJECTS, type ObjectKind } from '../lib/document/objects.js';
import { isGivenByReferrers, targetsAt } from '../lib/document/targets.js';
import { walkOf } from '../lib/document/walk.js';
import { defineCheck } from '../lib/spectral/check.js';
import { isFaulted, isMisspelt, structureRuleOf } from '../lib/structure/slips.js';
import { isObject, isString } from '../lib/text/json.js';
import { listOf, quote } from '../lib/text/wording.js';

export interface EachOptions {
  /** The objects to check, such as `Operation`. */
  kind: ObjectKind | ObjectKind[];
  /** A field, or a path of fields with dots between. `@key` at its end gives each key. Without one, the object itself is checked. */
  field?: string;
  /** A function of `@stoplight/spectral-functions`, or its name. */
  function: string | RulesetFunction<never, never>;
  functionOptions?: unknown;
}

const KIND = { enum: Object.keys(OBJECTS) };

/** Applies one of Spectral's functions to every object of a kind, once, in whichever file it is. */
export default defineCheck<EachOptions>({
  name: 'each',
  options: {
    kind: { if: { type: 'array' }, then: { type: 'array', items: KIND }, else: KIND },
    field: { type: 'string' },
    function: {},
    functionOptions: {},
  },
  requiredOptions: ['kind', 'function'],
  validate({ field, function: given, functionOptions = null }) {
    if (field !== undefined && /^\$[.[]|^$/.test(field))
      throw new Error('"each" function takes names with dots between as its "field", and no JSONPath');
    const inner: RulesetFunction & { validator?(options: unknown): void } = functionFor(given);
    inner.validator?.(functionOptions);
  },
  *check({ description, isOn, verdicts }, { kind, field, function: given, functionOptions = null }) {
    const verdict = isString(given) ? verdicts?.[given] : undefined;
    const inner = verdict ? undefined : functionFor(given);
    const context = bareContext();
    const path = field?.split('.') ?? [];
    for (const visit of [kind].flat().flatMap(one => walkOf(description).all(one))) {
      for (const { node, value } of targetsAt(visit, path, description)) {
        if (verdict?.(value, functionOptions as never)) continue;
        if (!node.exists && isGivenByReferrers(visit, path[0] ?? '', description)) continue;
        // A field that is misspelt, or has no value, has a structural finding.
        const isFaulty = node.exists
          ? node.value === null && isFaulted(node, description)
          : isMisspelt(node, visit, description);
        if (isFaulty && isOn(structureRuleOf(description))) continue;
        yield* inner ? findingsFrom(inner(value, functionOptions, context), node, value) : [node.finding('')];
      }
    }
  },
});

function functionFor(given: unknown): RulesetFunction {
  if (typeof given === 'function') return given as RulesetFunction;
  // `unreferencedReusableObject` reads the whole document, and so has no meaning for one object.
  const usable = Object.entries(spectralFunctions).filter(
    ([name, found]) => typeof found === 'function' && name !== 'unreferencedReusableObject',
  );
  const [, found] = usable.find(([name]) => name === given) ?? [];
  if (found) return found as RulesetFunction;
  const names = listOf(usable.map(([name]) => name).sort(), 'or', Infinity);
  throw new Error(`"each" function takes as its "function" one of ${names}, not ${quote(given)}`);
}

/** The value stands alone, so the paths of results start at it. */
const bareContext = (): RulesetFunctionContext =>
  ({ path: [], document: {}, documentInventory: { findAssociatedItemForPath: () => null }, rule: {} }) as never;

/** Spectral would fill in the names and values of a message as templates. We do that, so that they stay text. */
function findingsFrom(results: ReturnType<RulesetFunction>, target: Node, value: unknown): Finding[] {
  return (Array.isArray(results) ? results : []).map(({ message, path = [] }: IFunctionResult) => {
    const node = target.at(path);
    const property = node.key === undefined ? 'The object ' : `${quote(String(node.key))} property `;
    const shown = path.length > 0 ? node.value : value;
    const texts = { property, value: isObject(shown) ? 'The object' : quote(shown) };
    const filled = message.replace(
      /#\{\{print\("(property|value)"\)\}\}/g,
      (_, name: 'property' | 'value') => texts[name],
    );
    return node.finding(filled);
  });
}
