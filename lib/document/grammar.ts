import { cached } from './memo.js';
import { ANY_KEY, type Field, type Fields, type Kind, OBJECTS, OBJECTS_BY_VERSION, type Slot } from './objects.js';
import type { Version } from './version.js';

export const isExtension = (key: string): boolean => key.startsWith('x-');

const byName = (fields: Fields): Map<string, Field> =>
  new Map(Object.entries(fields).flatMap(([names, field]) => names.split(' ').map(name => [name, field] as const)));

/** Whether the object's keys are the author's, such as paths, and not fields. */
export const hasFreeKeys = (kind: Kind): boolean => kind !== 'Data' && ANY_KEY in OBJECTS[kind];

/** Whether any object has a field of this name, in any version. */
export const isFieldName = (name: string): boolean =>
  [OBJECTS, ...Object.values(OBJECTS_BY_VERSION)].flatMap(Object.values).some(fields => byName(fields).has(name));

const grammars = new Map<Version, Grammar>();

/** Reads the table of objects for one version of OpenAPI. */
export class Grammar {
  private readonly fields = new Map<Kind, Map<string, Field>>();
  private readonly slots = new Map<Kind, Map<string, Slot | undefined>>();

  constructor(version: Version) {
    for (const [kind, written] of Object.entries({ ...OBJECTS, ...OBJECTS_BY_VERSION[version] }) as [Kind, Fields][]) {
      const fields = byName(written);
      const current = [...fields].filter(([, { slot, versions }]) => slot && versions?.includes(version) !== false);
      this.fields.set(kind, fields);
      this.slots.set(kind, new Map(current.map(([name, { slot }]) => [name, slot])));
    }
  }

  /** Undefined for a field that holds neither objects nor data, and for an unknown one. */
  slot(kind: Kind, name: string): Slot | undefined {
    const slots = this.slots.get(kind);
    const slot = slots?.get(name);
    return slot || kind === 'Schema' || isExtension(name) ? slot : slots?.get(ANY_KEY);
  }

  holdsText(kind: Kind, name: string): boolean {
    return this.fields.get(kind)?.get(name)?.isText === true;
  }

  /** The fields in the order of the specification. Those of other versions are among them, and do no harm. */
  order(kind: Kind): string[] {
    return [...(this.fields.get(kind) ?? [])].filter(([, field]) => !field.isUnlisted).map(([name]) => name);
  }
}

export const grammarOf = (version: Version): Grammar => cached(grammars, version, () => new Grammar(version));
