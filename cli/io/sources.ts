import fs from 'node:fs';
import path from 'node:path';
import { normalize } from '@stoplight/path';
import { cached } from '../../lib/document/memo.js';
import { isLocal, isUrl, toUri } from '../../lib/document/uri.js';
import { type Content, Project, type Reader, treeOf } from '../../lib/project/project.js';
import { EditableText } from '../../lib/text/edit/editable-text.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import type { TextTree } from '../../lib/text/tree.js';
import { withoutCredentials } from '../../lib/text/wording.js';
import { decode, type Encoding, type Saved } from './encoding.js';
import type { Fetch, Fetcher, FetchOptions } from './fetcher.js';
import { warn } from './log.js';
import { isPipe, pathOf, readFile, readStream, realPath, uriOf } from './read.js';

export const STDIN = '<STDIN>';

/** The flags of every command that reads a description. */
export interface LoadFlags extends FetchOptions {
  encoding?: Encoding;
  base?: string;
  /** The folder that a reference may not leave. */
  root?: string;
  /** Whether a reference may be fetched. */
  remote?: boolean;
}

export interface Input extends Content {
  saved: Saved;
}

/** As Spectral's reports name a file. */
export const absolute = (file: string): string => normalize(path.resolve(file));

/** As people name a file: from the working folder. */
export const displayName = (name: string): string =>
  path.isAbsolute(name) ? path.relative('.', name) : withoutCredentials(name);

/** Checks the flags. Most runs fetch nothing, and so never load the network's modules. */
export async function openSources(flags: LoadFlags, nameOf = displayName): Promise<Sources> {
  const { base, root, insecure, certFile, keyFile, caFile } = flags;
  for (const [flag, folder] of Object.entries({ base: base && isUrl(base) ? undefined : base, root })) {
    if (folder !== undefined && !fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new Failure(`--${flag} ${folder} is not a folder.`);
  }
  if (insecure) warn('--insecure is set, so anyone between you and a server can change what is fetched.');
  let fetcher: Promise<Fetcher> | undefined;
  const start = (): Promise<Fetcher> => {
    fetcher ??= import('./fetcher.js').then(({ Fetcher }) => new Fetcher(flags));
    return fetcher;
  };
  if (certFile || keyFile || caFile) await start();
  return new Sources(flags, async url => (await start()).fetch(url), nameOf);
}

/** The one way to read files, URLs and standard input. Each is read once, and within the limits. */
export class Sources {
  private readonly files = new Map<string, Input>();
  private readonly fetched = new Map<string, Promise<Input>>();
  private readonly root: string | undefined;
  private hasReadStdin = false;
  private original: Sources | undefined;
  private texts: ReadonlyMap<string, string> = new Map();

  constructor(
    private readonly flags: Omit<LoadFlags, 'timeout'>,
    readonly fetch: Fetch,
    private readonly nameOf = displayName,
  ) {
    this.root = flags.root && realPath(flags.root);
  }

  /** Something that the user named: a file, a pipe, a URL, or `-`. Throws its cause alone. */
  async read(name: string): Promise<Input> {
    if (isUrl(name)) return this.remote(toUri(name));
    if (name !== '-')
      return isPipe(name) ? this.fromBytes(name, await readStream(fs.createReadStream(name))) : this.file(name);
    if (this.hasReadStdin) throw new Failure('standard input can be named only once');
    this.hasReadStdin = true;
    return this.fromBytes(STDIN, await readStream(process.stdin));
  }

  /** As `read`, for a text that is parsed too. Its errors name it. */
  async named(name: string): Promise<Input> {
    try {
      const input = await this.read(name);
      treeOf(input);
      return input;
    } catch (error) {
      throw cannotRead(name, error);
    }
  }

  file(file: string): Input {
    return cached(this.files, path.resolve(file), name => {
      const input = this.original?.file(name) ?? this.fromBytes(name, readFile(name));
      const text = this.texts.size > 0 ? this.texts.get(realPath(name)) : undefined;
      return text === undefined ? input : { ...input, text };
    });
  }

  /** The same sources, as if the files at these real paths had other texts. */
  withTexts(texts: ReadonlyMap<string, string>): Sources {
    const changed = new Sources(this.flags, this.fetch, this.nameOf);
    changed.original = this.original ?? this;
    changed.texts = new Map([...this.texts, ...texts]);
    return changed;
  }

  /** What `withTexts` has made of the files. */
  get changes(): { input: Input; text: string }[] {
    const changes = [...this.texts].map(([file, text]) => ({ input: (this.original ?? this).file(file), text }));
    return changes.filter(({ input, text }) => input.text !== text);
  }

  fromBytes(file: string, bytes: Uint8Array): Input {
    const name = file === STDIN ? file : this.nameOf(path.resolve(file));
    return { name, uri: uriOf(file), ...decode(asBuffer(bytes), this.flags.encoding) };
  }

  /** Something that a description refers to, which is trusted less. */
  readonly referenced: Reader<Input | Promise<Input>> = uri => {
    if (!isUrl(uri)) return this.referencedFile(uri);
    if (this.flags.remote === false) throw new Failure('--no-remote forbids fetching it');
    return this.remote(uri);
  };

  readonly referencedFile: Reader<Input> = uri => {
    if (!isLocal(uri)) throw new Failure('it is neither a file nor an HTTP URL');
    const file = pathOf(uri);
    // The answer is the same whether or not the file exists, so that a stranger learns nothing about what is outside.
    if (this.root && !isInside(realPath(file), this.root)) throw new Failure('it is outside --root');
    return this.file(file);
  };

  /** Undefined outside `--root`, about which a description must learn nothing. */
  readonly exists = (uri: string): boolean | undefined => {
    try {
      const file = pathOf(uri);
      return this.root && !isInside(realPath(file), this.root) ? undefined : fs.existsSync(file);
    } catch {
      return undefined;
    }
  };

  /** Where a named document is taken to be, for its relative references. */
  addressOf({ name, uri }: Content): string {
    const { base } = this.flags;
    if (base === undefined) return uri;
    const file = path.basename(name);
    return isUrl(base) ? toUri(`${base.replace(/\/$/, '')}/${encodeURIComponent(file)}`) : uriOf(path.join(base, file));
  }

  /** The description that starts at a named document. `tree` stands in for its text. */
  project(input: Content, tree: TextTree = treeOf(input)): Promise<Project> {
    return Project.load({ tree, uris: [this.addressOf(input), input.uri] }, this.referenced);
  }

  private remote(url: string): Promise<Input> {
    return cached(this.fetched, url, async () => {
      const { bytes, contentType = '', url: last } = await this.fetch(url);
      const [, charset] = /;\s*charset="?([\w-]+)/i.exec(contentType) ?? [];
      return {
        name: withoutCredentials(url),
        uri: toUri(last),
        ...decode(asBuffer(bytes), this.flags.encoding, charset),
      };
    });
  }
}

/** Throws if it has an error. */
export const editable = (input: Content): EditableText => new EditableText(treeOf(input)).checked();

export const cannotRead = (name: string, error: unknown): Failure =>
  new Failure(`Cannot read ${name === '-' ? STDIN : displayName(name)}: ${causeOf(error)}.`);

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function isInside(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
