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

/** Reads the table of objects for one version of OpenAPI. */
export class Grammar {
  private readonly objects = new Map<Kind, Map<string, Field>>();

  constructor(private readonly version: Version) {}

  /** Undefined for a field that holds neither objects nor data, and for an unknown one. */
  slot(kind: Kind, name: string): Slot | undefined {
    const fields = this.fieldsOf(kind);
    const field = fields.get(name) ?? (isExtension(name) ? undefined : fields.get(ANY_KEY));
    return field?.versions?.includes(this.version) === false ? undefined : field?.slot;
  }

  holdsText(kind: Kind, name: string): boolean {
    return this.fieldsOf(kind).get(name)?.isText === true;
  }

  /** The fields in the order of the specification. Those of other versions are among them, and do no harm. */
  order(kind: Kind): string[] {
    return [...this.fieldsOf(kind)].filter(([, field]) => !field.isUnlisted).map(([name]) => name);
  }

  private fieldsOf(kind: Kind): Map<string, Field> {
    return cached(this.objects, kind, this.readFields);
  }

  private readonly readFields = (kind: Kind): Map<string, Field> =>
    byName(kind === 'Data' ? {} : (OBJECTS_BY_VERSION[this.version]?.[kind] ?? OBJECTS[kind]));
}
