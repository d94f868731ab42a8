// What a collection leaves to be filled in: its variables, and the placeholders of a generated one.
import type { Node } from '../../document/node.js';
import { isObject, isString } from '../../text/json.js';
import { isSecretName } from './secrets.js';

/** Stands for a variable outside quotes, whose type nobody knows. */
export const ANY_VALUE = '{{any value}}';
export const VARIABLE = /\{\{([^{}]+)\}\}/g;

const MAX_NESTING = 5;
const MAX_FILLED_LENGTH = 5_000_000;
const SET_BY_SCRIPT = /(?:\.set|set(?:Environment|Global)Variable)\(\s*["'`]([^"'`]+)["'`]/g;
// A whole value such as `<your id>`, or a type in a longer one.
const PLACEHOLDER = /^<[^<>/!?][^<>]{0,150}>$|<(string|integer|long|number|float|double|boolean|uuid|date|dateTime)>/;
const ADDRESS = /^(https?:\/\/|\/|\{\{[^{}]+\}\}\/)[^@?]*$/;

const UUID = '00000000-0000-4000-8000-000000000000';
const MOMENT = '2000-01-01T00:00:00Z';
const SAMPLES = new Map<string, unknown>([
  ...['<integer>', '<long>', '<int32>', '<int64>'].map(name => [name, 1] as const),
  ...['<number>', '<float>', '<double>'].map(name => [name, 0.5] as const),
  ...['<uuid>', '{{$guid}}', '{{$randomUUID}}'].map(name => [name, UUID] as const),
  ...['<dateTime>', '<date-time>', '{{$isoTimestamp}}'].map(name => [name, MOMENT] as const),
  ...['<email>', '{{$randomEmail}}'].map(name => [name, 'a@example.com'] as const),
  ['<boolean>', true],
  ['<string>', 'text'],
  ['<date>', '2000-01-01'],
  ['<uri>', 'https://example.com'],
]);

export const hasVariable = (text: string): boolean => /\{\{[^{}]+\}\}/.test(text);

export const isUnknown = (text: string): boolean => hasVariable(text) || PLACEHOLDER.test(text);

export const sampleFor = (text: string): unknown => SAMPLES.get(text);

export interface Variable {
  name: string;
  value: string;
  isSecret?: boolean;
}

export const isEnabled = (entry: Node): boolean => entry.get('disabled') !== true && entry.get('enabled') !== false;

export const variablesIn = (list: Node): Variable[] =>
  list
    .items()
    .filter(isEnabled)
    .flatMap(entry => {
      const name = entry.text('key') ?? entry.text('id');
      const value = entry.get('value') ?? '';
      const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
      return name ? { name, value: text, isSecret: entry.get('type') === 'secret' } : [];
    });

/** Undefined for anything but an environment that Postman has exported. */
export function readEnvironment(root: Node): Variable[] | undefined {
  const list = [root, root.child('environment')]
    .map(holder => holder.child('values'))
    .find(({ value }) => Array.isArray(value));
  return list && variablesIn(list);
}

/** An address is no secret, whatever it is called. */
export const isSecretVariable = ({ name, value, isSecret }: Variable): boolean =>
  isSecret === true || (isSecretName(name) && !ADDRESS.test(value));

/** The names that a script of the collection sets, so that their written values are not what is sent. */
export function setByScripts(data: unknown, found = new Set<string>()): Set<string> {
  if (!isObject(data)) return found;
  for (const [, name = ''] of scriptsOf(data).matchAll(SET_BY_SCRIPT)) found.add(name);
  for (const item of Array.isArray(data.item) ? data.item : []) setByScripts(item, found);
  return found;
}

export function scriptsOf(holder: unknown, when?: string): string {
  const events = isObject(holder) && Array.isArray(holder.event) ? holder.event.filter(isObject) : [];
  const scripts = events.filter(({ listen }) => when === undefined || listen === when).map(({ script }) => script);
  return scripts
    .flatMap(script => (isObject(script) ? script.exec : []))
    .filter(isString)
    .join('\n');
}

/** The variables in force at one place of a collection. */
export class Variables {
  constructor(
    /** From outside the collection, which go before its own. */
    private readonly given: ReadonlyMap<string, Variable>,
    private readonly scripted: ReadonlySet<string>,
    private readonly own: ReadonlyMap<string, Variable> = new Map(),
  ) {}

  with(inner: Variable[]): Variables {
    const filled = inner.filter(({ value }) => value !== '').map(one => [one.name, one] as const);
    return filled.length > 0 ? new Variables(this.given, this.scripted, new Map([...this.own, ...filled])) : this;
  }

  /** A secret stays unknown, so that it cannot spread. */
  valueOf(name: string): string | undefined {
    const variable = this.given.get(name) ?? this.own.get(name);
    if (!variable || isSecretVariable(variable)) return undefined;
    const isStale = this.scripted.has(name) && !this.given.has(name) && !ADDRESS.test(variable.value);
    return isStale || PLACEHOLDER.test(variable.value) ? undefined : variable.value;
  }

  /** Fills in the variables that are known, and of those the ones that are wanted. */
  readonly fill = (text: string, isWanted?: (name: string, value: string) => boolean): string => {
    let budget = MAX_FILLED_LENGTH;
    const filled = (part: string, depth: number): string =>
      part.replace(VARIABLE, (written, name) => {
        const value = this.valueOf(name);
        budget -= value?.length ?? 0;
        if (value === undefined || depth > MAX_NESTING || budget < 0) return written;
        const whole = filled(value, depth + 1);
        return depth > 1 || !isWanted || isWanted(name, whole) ? whole : written;
      });
    return text.includes('{{') ? filled(text, 1) : text;
  };
}
