// The Prettier plugin. It is here because finding a fragment's description takes the file system.

import path from 'node:path';
import type { Parser, ParserOptions, Plugin } from 'prettier';
import { parsers as jsonParsers } from 'prettier/plugins/babel';
import { parsers as yamlParsers } from 'prettier/plugins/yaml';
import { cached } from '../lib/document/memo.js';
import { isDescription, Project, treeOf } from '../lib/project/project.js';
import { EditableText, openForEditing } from '../lib/text/edit/editable-text.js';
import type { Orderings } from '../lib/text/edit/reorder.js';
import { Failure } from '../lib/text/failure.js';
import { isSameData } from '../lib/text/json.js';
import type { TextTree } from '../lib/text/tree.js';
import { withoutIgnored } from '../lib/transform/format/ignored.js';
import { orderingFor } from '../lib/transform/format/sort.js';
import { Workspace } from '../lib/transform/format/workspace.js';
import type { SortPlan } from '../lib/transform/style/sort-options.js';
import { readSortPlan, type StepFlags } from './io/format-options.js';
import { uriOf } from './io/read.js';
import { RootFinder } from './io/root-finder.js';
import { displayName, Sources } from './io/sources.js';

type Options = ParserOptions & { openapiSortFile?: string; openapiSortComponentsFile?: string };

// Prettier asks file by file. Reading a split description anew for each would take quadratic time.
const REUSE_MILLISECONDS = 10_000;

/** What is known of the files around, for one pair of sort files. */
class Survey {
  readonly until = Date.now() + REUSE_MILLISECONDS;
  private readonly sources = new Sources({ remote: false }, () => Promise.reject(new Failure('nothing is fetched')));
  private readonly finder = new RootFinder(this.sources);
  private readonly orderings = new Map<Project, Orderings>();
  private readonly plan: SortPlan;

  constructor(readonly flags: StepFlags) {
    this.plan = readSortPlan(flags, this.sources);
  }

  sorted(own: TextTree, uri: string, hasPlace: boolean): string | undefined {
    const text = new EditableText(own);
    const orderingIn = (project: Project, texts = new Map<string, EditableText>()): Orderings =>
      withoutIgnored(orderingFor([new Workspace(project, texts)], this.plan));
    if (isDescription(own))
      return text.printReordered(orderingIn(Project.loadNow({ tree: own, uris: [uri] }, this.sources.referencedFile)));
    const root = hasPlace && this.finder.rootOf(uri);
    if (!root) return undefined;
    const project = this.finder.projectOf(root);
    const saved = treeOf(this.sources.referencedFile(uri));
    // An editor formats text that it has not saved yet.
    if (normalized(saved.original) !== own.original)
      return text.printReordered(orderingIn(project, new Map([[own.name, text]])));
    return new EditableText(saved).printReordered(cached(this.orderings, project, orderingIn));
  }
}

let survey: Survey | undefined;

// As Prettier hands a text to its parsers.
const normalized = (text: string): string => text.replaceAll('\r\n', '\n');

function sorted(text: string, { filepath, openapiSortFile, openapiSortComponentsFile, parentParser }: Options): string {
  // A snippet in Markdown is not the file that the path names.
  if (parentParser) return text;
  const flags = { sortFile: openapiSortFile, sortComponentsFile: openapiSortComponentsFile };
  const file = path.resolve(filepath ?? '-');
  const own = unlessUnreadable(() => openForEditing(displayName(file), text).tree);
  if (!own) return text;
  if (!survey || survey.until < Date.now() || !isSameData(survey.flags, flags)) survey = new Survey(flags);
  return normalized(unlessUnreadable(() => survey?.sorted(own, uriOf(file), filepath !== undefined)) ?? text);
}

/** Prettier reports a syntax error itself, and accepts some text that we do not edit. */
function unlessUnreadable<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

const sorting = (parser: Parser): Parser => ({ ...parser, preprocess: sorted });

export const parsers: Plugin['parsers'] = { yaml: sorting(yamlParsers.yaml), json: sorting(jsonParsers.json) };

export const options: Plugin['options'] = {
  openapiSortFile: { type: 'path', category: 'OpenAPI', description: 'As --sortFile of spectral-strict format.' },
  openapiSortComponentsFile: {
    type: 'path',
    category: 'OpenAPI',
    description: 'As --sortComponentsFile of spectral-strict format.',
  },
};
