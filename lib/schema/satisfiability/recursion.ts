import type { Description } from '../../document/description.js';
import { cached } from '../../document/memo.js';
import { walkOf } from '../../document/walk.js';
import { admitsNull, conjunction, subschemasOfAll, unwrap } from '../composition.js';
import { commonTypes } from '../intersection.js';
import { labelOfSchema } from '../names.js';
import { type Schema, schemaAt } from '../schema.js';

// A schema with none of these asks for nothing further, so no loop passes through it.
const LEADING_ON = new Set(['$ref', 'allOf', 'oneOf', 'anyOf', 'required', 'minItems']);

/** A name in a schema's `required`. */
export interface Requirement {
  schema: Schema;
  name: string;
}

/** Something that each value of `owner` holds or is: a value of one of the `options`. */
interface Need {
  owner: Schema;
  options: readonly Schema[];
  requirement?: Requirement;
}

/** One required property for each loop that no finite value can leave. */
export function endlessRequirements(description: Description): Requirement[] {
  const graph = new NeedGraph();
  // A loop must pass through a reference, so it is enough to start from what is referred to.
  for (const { node, kind } of walkOf(description).references) {
    const target = kind === 'Schema' ? description.step(node, kind) : undefined;
    if (target) graph.add(schemaAt(target, description));
  }
  return graph.cutLoops();
}

const leadsOn = (schema: Schema): boolean => schema.keywords.some(keyword => LEADING_ON.has(keyword));

function needsOf(owner: Schema): Need[] {
  if (admitsNull(owner) || !leadsOn(owner)) return [];
  if (owner.keywords.length === 1 && owner.target) return [{ owner, options: [owner.target] }];
  const parts = conjunction(owner);
  if (admitsNull(unwrap(owner))) return [];
  const types = commonTypes(parts);
  const onlyType = types?.length === 1 ? types[0] : undefined;
  const needs: Need[] = [];
  const needInside = (key: string | number, requirement?: Requirement): void => {
    const inside = subschemasOfAll(parts, key).filter(leadsOn);
    for (const inner of inside) needs.push({ owner, options: [inner], requirement });
  };
  for (const schema of parts) {
    if (onlyType === 'object') for (const name of schema.required) needInside(name, { schema, name });
    if (onlyType === 'array' && (schema.number('minItems') ?? 0) > 0) needInside(0);
    for (const options of [schema.list('oneOf'), schema.list('anyOf')]) {
      // A child that extends the union that lists it has made that choice.
      if (options.length > 0 && !options.some(branch => parts.includes(unwrap(branch)))) needs.push({ owner, options });
    }
  }
  return needs;
}

const label = ({ requirement }: Need): string =>
  `${requirement && labelOfSchema(requirement.schema)} ${requirement?.name}`;

/** Works out which schemas have a finite value: those whose needs are all met by schemas that have one. */
class NeedGraph {
  private readonly unmet = new Map<Schema, Set<Need>>();
  private readonly waiting = new Map<Schema, Need[]>();

  add(start: Schema): void {
    const pending = [start];
    for (let schema = pending.pop(); schema; schema = pending.pop()) {
      if (this.unmet.has(schema)) continue;
      const needs = needsOf(schema);
      this.unmet.set(schema, new Set(needs));
      for (const need of needs) {
        for (const option of need.options) {
          cached(this.waiting, option, () => []).push(need);
          pending.push(option);
        }
      }
    }
  }

  /** Reports a requirement of one loop, takes it as dropped, and so on until no loop is left. */
  cutLoops(): Requirement[] {
    const finite = [...this.unmet].filter(([, needs]) => needs.size === 0);
    this.meet(finite.flatMap(([schema]) => this.waiting.get(schema) ?? []));
    const found: Requirement[] = [];
    for (const [schema, needs] of this.unmet) {
      while (needs.size > 0) {
        const loop = this.loopFrom(schema);
        const [blamed] = loop.filter(need => need.requirement).sort((a, b) => (label(a) < label(b) ? -1 : 1));
        if (blamed?.requirement) found.push(blamed.requirement);
        this.meet(blamed ? [blamed] : loop);
      }
    }
    return found;
  }

  private meet(needs: Need[]): void {
    for (const need of needs) {
      const open = this.unmet.get(need.owner);
      if (!open?.delete(need) || open.size > 0) continue;
      for (const next of this.waiting.get(need.owner) ?? []) needs.push(next);
    }
  }

  /** Every option of an unmet need has an unmet need itself, so following them must come round. */
  private loopFrom(start: Schema): Need[] {
    const trail = new Map<Schema, Need>();
    let schema = start;
    while (!trail.has(schema)) {
      const need = this.unmet.get(schema)?.values().next().value as Need;
      trail.set(schema, need);
      schema = need.options[0] as Schema;
    }
    return [...trail.values()].slice([...trail.keys()].indexOf(schema));
  }
}
