// The terms in which the table of objects is written.
import type { Kind } from './objects.js';
import type { Version } from './version.js';

/** What a field holds. `either` is one object or a list of them. */
export interface Slot {
  kind: Kind;
  shape: 'one' | 'list' | 'map' | 'either';
}

/** What a field holds that is neither an object of OpenAPI nor a user's data. */
export type ValueType =
  | 'text'
  | 'url'
  | 'absoluteUrl'
  | 'email'
  | 'pattern'
  | 'boolean'
  | 'number'
  | 'positive'
  | 'count'
  | 'texts'
  | 'distinctTexts'
  | 'textMap'
  | 'textsMap'
  | 'distinctTextsMap'
  | 'requirements'
  | 'types';

export interface Field {
  /** Only a field that holds objects or data has one. */
  slot?: Slot;
  value?: ValueType;
  /** The texts that it may hold, or list. */
  choices?: string[];
  /** The versions that have it, if not all. */
  versions?: Version[];
  requiredIn?: Version[];
  /** Whether it must have an item or a key. */
  isFilled?: boolean;
  /** Tools know it, but the specification has no such field. */
  isUnlisted?: boolean;
  /** What differs in some versions. */
  exceptions?: [Version[], Field][];
}

/** By name. One key may list several names that hold the same. */
export type Fields = Record<string, Field>;

export const V2: Version[] = [2];
export const V3_0: Version[] = [3];
export const UNTIL_3_0: Version[] = [2, 3];
export const UNTIL_3_1: Version[] = [2, 3, 3.1];
export const V3: Version[] = [3, 3.1, 3.2];
export const V3_1: Version[] = [3.1, 3.2];
export const V3_2: Version[] = [3.2];
export const ALL: Version[] = [2, ...V3];

export const TEXT: Field = { value: 'text' };
export const URL: Field = { value: 'url', exceptions: [[V2, { value: 'absoluteUrl' }]] };
export const BOOLEAN: Field = { value: 'boolean' };
export const NUMBER: Field = { value: 'number' };
export const COUNT: Field = { value: 'count' };
export const TEXTS: Field = { value: 'texts', exceptions: [[V2, { value: 'distinctTexts' }]] };
export const TEXT_MAP: Field = { value: 'textMap' };

export const one = (kind: Kind): Field => ({ slot: { kind, shape: 'one' } });
export const list = (kind: Kind): Field => ({ slot: { kind, shape: 'list' } });
export const map = (kind: Kind): Field => ({ slot: { kind, shape: 'map' } });
export const choice = (texts: string): Field => ({ value: 'text', choices: texts.split(' ') });

export const only = (versions: Version[], field: Field): Field => ({ ...field, versions });
export const required = (field: Field, requiredIn = ALL): Field => ({ ...field, requiredIn });
export const filled = (field: Field): Field => ({ ...field, isFilled: true });
export const except = (field: Field, versions: Version[], other: Field): Field => ({
  ...field,
  exceptions: [...(field.exceptions ?? []), [versions, other]],
});
