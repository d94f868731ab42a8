// The Prettier plugin. It is here because finding a fragment's description takes the file system.
import path from 'node:path';
import type { Parser, ParserOptions, Plugin } from 'prettier';
import { parsers as jsonParsers } from 'prettier/plugins/babel';
import { parsers as yamlParsers } from 'prettier/plugins/yaml';
import { cached } from '../lib/document/memo.js';
import { EditableText } from '../lib/text/edit/editable-text.js';
import { isSameData } from '../lib/text/edit/element.js';
import type { Ordering } from '../lib/text/edit/reorder.js';
import { Failure } from '../lib/text/failure.js';
import { Project } from '../lib/transform/format/format.js';
import type { SortPlan } from '../lib/transform/style/sort-options.js';
import { loadLocal, RootFinder, uriOf } from './format/files.js';
import { readSortPlan, type StepFlags } from './format/steps.js';

type Options = ParserOptions & { openapiSortFile?: string; openapiSortComponentsFile?: string };

// Prettier asks file by file. Reading a split description anew for each would take quadratic time.
const REUSE_MILLISECONDS = 10_000;

/** What is known of the files around, for one pair of sort files. */
class Survey {
  readonly project = new Project(loadLocal);
  readonly until = Date.now() + REUSE_MILLISECONDS;
  private readonly finder = new RootFinder(this.project);
  private readonly orderings = new Map<string, Ordering>();
  private readonly plan: SortPlan;

  constructor(readonly flags: StepFlags) {
    this.plan = readSortPlan(flags);
  }

  sorted(uri: string, hasPlace: boolean): string | undefined {
    const root = this.project.isRoot(uri) ? uri : hasPlace && this.finder.rootOf(uri);
    if (!root) return undefined;
    const ordering = cached(this.orderings, root, () => this.project.orderingOf([root], this.plan));
    return this.project.load(uri)?.reordered(ordering).print();
  }
}

let survey: Survey | undefined;

// As Prettier hands a text to its parsers.
const normalized = (text: string): string => text.replace(/^\ufeff/, '').replaceAll('\r\n', '\n');

function sorted(text: string, { filepath, openapiSortFile, openapiSortComponentsFile, parentParser }: Options): string {
  // A snippet in Markdown is not the file that the path names.
  if (parentParser) return text;
  const flags = { sortFile: openapiSortFile, sortComponentsFile: openapiSortComponentsFile };
  const uri = uriOf(path.resolve(filepath ?? '-'));
  const known = survey?.project.texts.get(uri);
  const isCurrent = known && normalized(known.print()) === text;
  if (!survey || !isCurrent || survey.until < Date.now() || !isSameData(survey.flags, flags)) {
    const own = unlessUnreadable(() => new EditableText(uri, text));
    if (!own) return text;
    survey = new Survey(flags);
    survey.project.texts.set(uri, own);
  }
  return normalized(unlessUnreadable(() => survey?.sorted(uri, filepath !== undefined)) ?? text);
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
