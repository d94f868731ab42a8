import { uniqueBy } from '../document/collections.js';
import { cached } from '../document/memo.js';
import type { Node } from '../document/node.js';
import type { Reference } from '../document/references.js';
import { isUrl, resolveUri, splitReference } from '../document/uri.js';
import { causeOf } from '../text/failure.js';
import type { Flaw } from '../text/read/reading.js';
import { describeFlaw, syntaxErrorIn } from '../text/tree.js';
import { plain } from '../text/wording.js';
import type { Project } from './project.js';

const LOSSES: Flaw['kind'][] = ['repeated-key', 'complex-key', 'unknown-tag'];

/** A part of a description that is not known. */
export interface Gap {
  reference: Reference;
  /** Its file could not be loaded, has a syntax error, or lacks what is pointed at. */
  kind: 'file' | 'syntax' | 'pointer';
  cause: string;
  /** Of a file that could not be loaded. */
  uri?: string;
}

/** A mapping to a name or a pointer that does not exist is no gap: it lacks nothing that could have been loaded. */
export function gapsIn(project: Project): Gap[] {
  return project.references.flatMap(reference => {
    const gap = gapAt(reference, project);
    return gap && (reference.role === '$ref' || gap.kind === 'syntax' || gap.uri) ? [{ reference, ...gap }] : [];
  });
}

function gapAt(reference: Reference, project: Project): Omit<Gap, 'reference'> | undefined {
  const { text, target } = reference;
  const written = (text.value as string).trim();
  const file = target?.file ?? project.description.fileFor(written, text.parent as Node);
  const tree = file && file !== text.file ? project.trees.get(file) : undefined;
  const flaw = tree && syntaxErrorIn(tree);
  const uri = target ? undefined : project.tried.get(reference)?.[0];
  if (uri !== undefined) return { kind: 'file', cause: causeOf(project.failures.get(uri)), uri };
  if (flaw) return { kind: 'syntax', cause: `it has an error at ${tree.lines.describe(flaw.start)}: ${flaw.message}` };
  if (target) return undefined;
  if (file) return { kind: 'pointer', cause: 'it points at nothing' };
  const isValid = resolveUri(splitReference(written).address, text.file.uri) !== undefined;
  return {
    kind: 'file',
    cause: isValid && isUrl(text.file.uri) ? 'a remote file may refer only to URLs' : 'it is no address',
  };
}

export const explainGap = ({ reference: { role, text }, cause }: Gap): string =>
  `Cannot load ${role} "${plain(text.value as string, 300)}": ${cause.replace(/\.$/, '')}.`;

/** A line for each, but one for a file that many references lack. */
export const listGaps = (gaps: Gap[], project: Project): string[] =>
  uniqueBy(gaps, ({ uri, reference }) => uri ?? `${reference.text.file.uri} ${reference.text.value}`).map(gap =>
    project.describe(gap.reference.text.finding(explainGap(gap))),
  );

/** The gaps inside these nodes, or inside what their references lead to at any remove. */
export function gapsBelow(nodes: Node[], gaps: Gap[], project: Project): Gap[] {
  const inside = new Map<Node, Reference[]>();
  for (const reference of gaps.length > 0 ? project.references : [])
    for (let node = reference.text.parent; node; node = node.parent) cached(inside, node, () => []).push(reference);
  const reached = new Set(nodes);
  const met = new Set<Reference>();
  for (const node of reached) {
    for (const reference of inside.get(node) ?? []) {
      met.add(reference);
      if (reference.target && reference.role !== 'operationRef') reached.add(reference.target);
    }
  }
  return gaps.filter(({ reference }) => met.has(reference));
}

export const holdsOperations = ({ reference: { expects } }: Gap): boolean =>
  typeof expects === 'object' && ['Paths', 'PathItem', 'Operation'].includes(expects.kind);

/** A line for each flaw by which a file says something that is not in its data. */
export const listLosses = ({ trees }: Project): string[] =>
  [...trees.values()].flatMap(tree =>
    tree.flaws.filter(({ kind }) => LOSSES.includes(kind)).map(flaw => describeFlaw(tree, flaw)),
  );
