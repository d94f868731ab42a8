import { isObject } from '../json.js';
import { mergeSources, resolved, type Syntax, type SyntaxMember, textOf } from '../syntax.js';
import { type Changes, membersToJoin } from './change.js';

/** The data that a text must have after these changes. An alias follows its anchor. */
export function changedData(written: Syntax, changes: Changes): unknown {
  const syntax = resolved(written);
  if (!changes.touched.has(syntax) && !syntax.source.hasAliases) return syntax.value;
  if (syntax.kind === 'scalar') return scalarData(syntax, changes);
  return syntax.kind === 'list' ? listData(syntax, changes) : mapData(syntax, changes);
}

function scalarData(scalar: Syntax, changes: Changes): unknown {
  const [change] = changes.ofValues.get(scalar) ?? [];
  if (change?.kind === 'quote') return textOf(scalar);
  if (change?.kind === 'unquote') return JSON.parse(scalar.value as string);
  if (change?.kind === 'set') return change.value;
  return change ? [scalar.value, ...changes.onValue(scalar, 'add').map(({ value }) => value)] : scalar.value;
}

function listData(list: Syntax, changes: Changes): unknown[] {
  const addedBefore = (index: number | undefined): unknown[] =>
    changes.onValue(list, 'add').flatMap(({ value, before }) => (before === index ? [value] : []));
  const items = list.members.flatMap((member, index) => [
    ...addedBefore(index),
    ...(changes.onMember(member, 'remove') ? [] : [changedData(member.value, changes)]),
  ]);
  return [...items, ...addedBefore(undefined)];
}

function mapData(map: Syntax, changes: Changes): object {
  const data = new Map<string, unknown>();
  for (const member of map.members.filter(one => !changes.onMember(one, 'remove'))) {
    if (!member.isMerge) data.set(...entryOf(member, changes));
    for (const source of member.isMerge ? mergeSources(member) : [])
      for (const [key, value] of Object.entries(changedData(source, changes) as object))
        if (!data.has(key)) data.set(key, value);
  }
  for (const { key, value } of changes.onValue(map, 'add-list'))
    data.set(key, [...((data.get(key) as unknown[] | undefined) ?? []), value]);
  for (const { keys } of changes.onValue(map, 'join')) {
    const parts = membersToJoin(map, keys).map(({ value }) => changedData(value, changes));
    for (const key of keys) data.delete(key);
    data.set(keys[0] as string, Object.fromEntries(parts.filter(isObject).reverse().flatMap(Object.entries)));
  }
  return Object.fromEntries(data);
}

function entryOf(member: SyntaxMember, changes: Changes): [string, unknown] {
  const key = changes.onMember(member, 'rename')?.key ?? (member.key as string);
  const value = changedData(member.value, changes);
  const wrap = changes.onMember(member, 'wrap');
  return wrap ? [wrap.key, [{ [key]: value }, ...wrap.others]] : [key, value];
}
