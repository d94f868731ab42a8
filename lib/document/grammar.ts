import type { Field, Fields, Slot } from './fields.js';
import { cached } from './memo.js';
import { ANY_KEY, type Kind, OBJECTS, OBJECTS_BY_VERSION, REFERABLE_FROM } from './objects.js';
import type { Version } from './version.js';

export const isExtension = (key: string): boolean => key.startsWith('x-');

const byName = (fields: Fields): Map<string, Field> =>
  new Map(Object.entries(fields).flatMap(([names, field]) => names.split(' ').map(name => [name, field] as const)));

/** Whether the object's keys are the author's, such as paths, and not fields. */
export const hasFreeKeys = (kind: Kind): boolean => kind !== 'Data' && ANY_KEY in OBJECTS[kind];

export const isReferable = (kind: Kind, version: Version): boolean => version >= (REFERABLE_FROM[kind] ?? Infinity);

/** Whether any object has a field of this name, in any version. */
export const isFieldName = (name: string): boolean =>
  [OBJECTS, ...Object.values(OBJECTS_BY_VERSION)].flatMap(Object.values).some(fields => byName(fields).has(name));

const grammars = new Map<Version, Grammar>();

const TEXT_TYPES: Field['value'][] = ['text', 'url', 'absoluteUrl', 'email'];

/** Reads the table of objects for one version of OpenAPI. */
export class Grammar {
  private readonly fields = new Map<Kind, Map<string, Field>>();
  private readonly specified = new Map<Kind, Map<string, Field>>();
  private readonly slots = new Map<Kind, Map<string, Slot | undefined>>();

  constructor(private readonly version: Version) {
    for (const [kind, written] of Object.entries({ ...OBJECTS, ...OBJECTS_BY_VERSION[version] }) as [Kind, Fields][]) {
      const fields = byName(written);
      // Descriptions borrow the keywords of later versions, and their meaning is plain.
      const current = [...fields].filter(([, field]) => field.slot && (kind === 'Schema' || this.has(field)));
      this.fields.set(kind, fields);
      this.slots.set(kind, new Map(current.map(([name, { slot }]) => [name, slot])));
    }
  }

  /** The fields that this version of the specification gives an object. */
  fieldsOf(kind: Kind): ReadonlyMap<string, Field> {
    return cached(this.specified, kind, this.readFields);
  }

  /** Undefined for a field that holds neither objects nor data, and for an unknown one. */
  slot(kind: Kind, name: string): Slot | undefined {
    const slots = this.slots.get(kind);
    const slot = slots?.get(name);
    return slot || kind === 'Schema' || isExtension(name) ? slot : slots?.get(ANY_KEY);
  }

  holdsText(kind: Kind, name: string): boolean {
    return TEXT_TYPES.includes(this.fields.get(kind)?.get(name)?.value);
  }

  /** The fields in the order of the specification. Those of other versions are among them, and do no harm. */
  order(kind: Kind): string[] {
    return [...(this.fields.get(kind) ?? [])].filter(([, field]) => !field.isUnlisted).map(([name]) => name);
  }

  private readonly readFields = (kind: Kind): Map<string, Field> => {
    const own = [...(this.fields.get(kind) ?? [])].filter(([, field]) => this.has(field) && !field.isUnlisted);
    return new Map(own.map(([name, field]) => [name, this.withExceptions(field)]));
  };

  private has({ versions }: Field): boolean {
    return versions?.includes(this.version) !== false;
  }

  private withExceptions(field: Field): Field {
    const exceptions = field.exceptions?.filter(([versions]) => versions.includes(this.version)) ?? [];
    return Object.assign({}, field, ...exceptions.map(([, other]) => other));
  }
}

export const grammarOf = (version: Version): Grammar => cached(grammars, version, () => new Grammar(version));
