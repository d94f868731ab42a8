import fs from 'node:fs';
import v8 from 'node:v8';
import { type Node, SourceFile } from '../../lib/document/node.js';
import { fileOf, treeOf } from '../../lib/project/project.js';
import { Failure } from '../../lib/text/failure.js';
import type { Key } from '../../lib/text/json.js';
import { checkSyntax, readTree, type TextTree } from '../../lib/text/tree.js';
import { listOf, plain, quote } from '../../lib/text/wording.js';
import type { Exchange, ReadingOptions, Recording } from '../../lib/traffic/recording/exchange.js';
import { readEnvironment, type Variable } from '../../lib/traffic/recording/postman-variables.js';
import { readRecording } from '../../lib/traffic/recording/read.js';
import { decompress } from './codings.js';
import { BytePositions, splitHar, startsAsHar } from './har-entries.js';
import { showProgress } from './log.js';
import { expandPatterns } from './patterns.js';
import { readFile } from './read.js';
import { cannotRead, displayName, type Sources } from './sources.js';

const LARGE = 1_000_000;
const PROGRESS_STEP = 500;

export interface RecordingFlags {
  host?: string[];
  environment?: string[];
  var?: Variable[];
  quiet?: boolean;
}

/** A part of a file, and the path to a value in it. */
export interface Place {
  tree: TextTree;
  path: Key[];
  /** Where that part starts. */
  offset: { line: number; character: number };
}

interface RecordingFile {
  name: string;
  recording: Recording;
  locate(path: Key[]): Place;
  /** How many entries it has, if that is known. */
  length?: number;
}

export class Recordings {
  /** Why each of the files that are not among `all` could not be read. */
  readonly failures: string[] = [];
  private readonly files = new Map<SourceFile, RecordingFile>();

  static async read(patterns: string[], flags: RecordingFlags, sources: Sources): Promise<Recordings> {
    // V8 sees the first exchanges survive, and would put all later ones in the heap that is slow to collect.
    v8.setFlagsFromString('--no-allocation-site-pretenuring');
    const environments = await Promise.all((flags.environment ?? []).map(name => environmentIn(name, sources)));
    const variables = [...environments.flat(), ...(flags.var ?? [])];
    const recordings = new Recordings();
    for (const name of await expandPatterns(patterns)) {
      try {
        const file = openLarge(name, sources) ?? (await openWhole(name, sources, variables));
        const recording = flags.quiet ? file.recording : withProgress(file);
        recordings.files.set(recording.root.file, { ...file, recording });
      } catch (error) {
        recordings.failures.push(cannotRead(name, error).message);
      }
    }
    return recordings;
  }

  get all(): Recording[] {
    return [...this.files.values()].map(({ recording }) => recording);
  }

  get names(): string[] {
    return [...this.files.values()].map(({ name }) => name);
  }

  /** Advice, if the server of some requests is a variable with no value. */
  get unknownServers(): string | undefined {
    const names = [...new Set(this.all.flatMap(({ unknownInUrls }) => [...unknownInUrls]))];
    const advice = `Give ${names.length > 1 ? 'them' : 'it'} with --var NAME=VALUE or --environment FILE.`;
    return names.length > 0
      ? `Some URLs start with a variable that has no value: ${listOf(names.map(quote))}. ${advice}`
      : undefined;
  }

  locate({ file, path }: Node): Place {
    return (this.files.get(file) as RecordingFile).locate(path);
  }
}

function withProgress({ name, recording, length }: RecordingFile): Recording {
  function* read(options?: ReadingOptions): Iterable<Exchange> {
    let done = 0;
    try {
      for (const exchange of recording.read(options)) {
        if (++done % PROGRESS_STEP === 0)
          showProgress(`Reading ${plain(displayName(name), 60)}: exchange ${done}${length ? ` of ${length}` : ''}`);
        yield exchange;
      }
    } finally {
      if (done >= PROGRESS_STEP) showProgress();
    }
  }
  return { ...recording, read };
}

async function environmentIn(name: string, sources: Sources): Promise<Variable[]> {
  try {
    const variables = readEnvironment(fileOf(checkSyntax(treeOf(await sources.read(name)))).root);
    if (!variables) throw new Failure('it is no Postman environment, which has a list of "values"');
    return variables;
  } catch (error) {
    throw cannotRead(name, error);
  }
}

async function openWhole(name: string, sources: Sources, variables: Variable[]): Promise<RecordingFile> {
  const tree = checkSyntax(treeOf(await sources.read(name)));
  const recording = readRecording(fileOf(tree).root, { variables, decompress });
  if (!recording) throw new Failure('it is neither a HAR file nor a Postman collection of version 2');
  return { name: tree.name, recording, locate: path => ({ tree, path, offset: { line: 0, character: 0 } }) };
}

/** Undefined for anything but a large HAR file in plain JSON. */
function openLarge(file: string, sources: Sources): RecordingFile | undefined {
  const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
  const bytes = stats?.isFile() && stats.size >= LARGE && startsAsHar(file) ? readFile(file) : undefined;
  const har = bytes && splitHar(bytes);
  if (!bytes || !har) return undefined;
  const { name } = sources.fromBytes(file, new Uint8Array());
  const spans = har.entries;
  const textAt = (index: number): string => bytes.toString('utf8', spans[index]?.start, spans[index]?.end);
  const positions = new BytePositions(bytes);
  const offsetOf = (index: number): Place['offset'] => positions.at(spans[index]?.start ?? 0);

  function parsed(index: number): unknown {
    try {
      return JSON.parse(textAt(index));
    } catch {
      const line = offsetOf(index).line + (/^\s*/.exec(textAt(index))?.[0].split('\n').length ?? 1);
      throw cannotRead(file, new Failure(`entry ${index + 1}, which starts at line ${line}, is not valid JSON`));
    }
  }
  function* entries(): Iterable<unknown> {
    for (const index of spans.keys()) yield parsed(index);
  }
  const recording = readRecording(new SourceFile(name, har.outline, { isTree: true }).root, { entries, decompress });
  const locate = ([, , index, ...path]: Key[]): Place => ({
    tree: readTree(name, textAt(Number(index))),
    path,
    offset: offsetOf(Number(index)),
  });
  return recording && { name, recording, locate, length: spans.length };
}
