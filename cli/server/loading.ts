// From the files that a user names to the operations that are served.
import { createRequire } from 'node:module';
import { unique } from '../../lib/document/collections.js';
import { Description } from '../../lib/document/description.js';
import { memoize } from '../../lib/document/memo.js';
import { SourceFile } from '../../lib/document/node.js';
import { operationName } from '../../lib/http/routes.js';
import { Catalog, type Served } from '../../lib/mock/catalog.js';
import { describeCollection } from '../../lib/mock/collection.js';
import type { Lifelike } from '../../lib/mock/values/task.js';
import { explainGap, type Gap, gapsBelow, gapsIn, listGaps, listLosses } from '../../lib/project/gaps.js';
import { isDescription, Project, treeOf } from '../../lib/project/project.js';
import { Failure } from '../../lib/text/failure.js';
import { describeFlaw, syntaxErrorIn } from '../../lib/text/tree.js';
import { count, listOf, plain } from '../../lib/text/wording.js';
import { collectionIn, readPostman } from '../../lib/traffic/recording/postman.js';
import { decompress } from '../io/codings.js';
import { displayName, type Input, type Sources } from '../io/sources.js';

// A huge body may have a million faults, and a message for each takes long.
const MAX_VIOLATIONS = 100;
const MAX_GAPS = 3;

export interface Loaded {
  catalog: Catalog;
  projects: [Project, ...Project[]];
  /** What could not be loaded. */
  gaps: string[];
  warnings: string[];
}

/** Throws for a file that cannot be served at all. `notesUndeclared` also looks for keys that no schema declares. */
export async function load(inputs: Input[], sources: Sources, notesUndeclared = false): Promise<Loaded> {
  const all = await Promise.all(inputs.map(input => open(input, sources)));
  const opened = all.map(one => ({ ...one, gaps: gapsIn(one.project) }));
  const catalog = new Catalog(
    opened.map(({ description, project, gaps }) => ({
      context: { description, decompress, maxViolations: MAX_VIOLATIONS, skipsUndeclared: !notesUndeclared },
      gapsOf: gapFinder(gaps, project),
    })),
  );
  const projects = opened.map(({ project }) => project) as Loaded['projects'];
  const hidden = opened.length > 1 ? catalog.hidden.map(({ operation }) => plain(operationName(operation))) : [];
  const warnings = projects.flatMap(listLosses);
  if (hidden.length > 0)
    warnings.push(
      `An earlier description answers ${count(hidden.length, 'operation')} of a later one: ${listOf(hidden)}.`,
    );
  if (catalog.routes.length === 0) warnings.push('There is no operation to serve.');
  return { catalog, projects, gaps: opened.flatMap(({ gaps, project }) => listGaps(gaps, project)), warnings };
}

function gapFinder(gaps: Gap[], project: Project): Served['gapsOf'] {
  if (gaps.length === 0) return undefined;
  return memoize(({ source, via }) =>
    unique(gapsBelow([via ?? source], gaps, project).map(explainGap)).slice(0, MAX_GAPS),
  );
}

async function open(input: Input, sources: Sources): Promise<{ project: Project; description: Description }> {
  const tree = treeOf(input);
  const flaw = syntaxErrorIn(tree);
  if (flaw) throw new Failure(describeFlaw(tree, flaw));
  if (isDescription(tree)) {
    const project = await sources.project(input);
    return { project, description: project.description };
  }
  const collection = collectionIn(new SourceFile(input.name, tree.data, { isTree: true }).root);
  if (!collection)
    throw new Failure(`${displayName(input.name)} is neither an OpenAPI description nor a Postman collection.`);
  const file = new SourceFile(input.name, describeCollection(readPostman(collection)), { address: input.uri });
  // A collection refers to no file, whatever keys it has.
  const project = Project.loadNow({ tree, uris: [input.uri] }, () => {
    throw new Failure('a collection has no references');
  });
  return { project, description: new Description(file, 3.2, { find: () => undefined }) };
}

let lifelike: Lifelike | undefined;

/** It is a file of its own, and as large as all the rest. */
export function loadLifelike(): Lifelike {
  lifelike ??= createRequire(import.meta.url)('./lifelike.cjs').lifelike as Lifelike;
  return lifelike;
}
