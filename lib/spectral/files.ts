import type { FileSet } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import { SourceFile } from '../document/node.js';
import { toUri } from '../document/uri.js';
import { type HostDocument, inputOf, orderedKeyReader, plainJsonOf, reopenerOf } from './internals.js';

type Referenced = Record<string, HostDocument>;

interface EarlierRoot {
  reopen(): HostDocument;
  /** What the resolver had loaded under this name before; anything else there now is newer than the root. */
  replaces: HostDocument | undefined;
}

// A resolver that has linted a file serves it to later runs from its own cache, and never lists it as referenced.
// So we keep the text of each root for as long as the resolver lives.
const earlierRoots = memoize((_: Referenced) => new Map<string, EarlierRoot>());

// Spectral names a document without its last slash.
const hostKey = (name: string): string => toUri(name).replace(/\/$/, '');

/** The files of one lint run, as they are written. */
export class HostFiles implements FileSet {
  readonly root: SourceFile;
  readonly all: FileSet['all'];
  private readonly documents = new Map<SourceFile, HostDocument>();
  private readonly opened = new Map<HostDocument, SourceFile>();
  private readonly byUri = new Map<string, SourceFile | undefined>();
  private byHostKey: Map<string, HostDocument> | undefined;

  constructor(
    readonly document: HostDocument,
    private readonly referenced: Referenced,
  ) {
    const { source, files } = document;
    this.root = this.open(document);
    this.all = files && (() => [...files.values()].map(other => this.open(other)));
    const reopen = reopenerOf(document);
    if (reopen && source) earlierRoots(referenced).set(hostKey(source), { reopen, replaces: referenced[source] });
  }

  find(uri: string): SourceFile | undefined {
    return cached(this.byUri, uri, () => {
      const document = this.document.files ? this.document.files.get(uri) : this.load(hostKey(uri));
      return document && this.open(document);
    });
  }

  documentOf(file: SourceFile): HostDocument {
    return this.documents.get(file) ?? this.document;
  }

  private load(key: string): HostDocument | undefined {
    this.byHostKey ??= new Map(Object.entries(this.referenced).map(([name, document]) => [hostKey(name), document]));
    const referenced = this.byHostKey.get(key);
    const root = earlierRoots(this.referenced).get(key);
    return !root || (referenced && referenced !== root.replaces) ? referenced : root.reopen();
  }

  private open(document: HostDocument): SourceFile {
    return cached(this.opened, document, ({ source, address, syntax, loaded }) => {
      const plain = syntax ? undefined : plainJsonOf(document);
      const { data } = plain ?? document;
      const keysOf = plain?.keysOf ?? orderedKeyReader(data);
      const options = { address, keysOf, text: inputOf(document), isTree: Boolean(syntax ?? keysOf) };
      const file = loaded instanceof SourceFile ? loaded : new SourceFile(source, data, options);
      this.documents.set(file, document);
      return file;
    });
  }
}
