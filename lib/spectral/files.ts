import { Document } from '@stoplight/spectral-core';
import type { FileSet } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import { SourceFile } from '../document/node.js';
import { toUri } from '../document/uri.js';
import type { HostDocument, HostInventory } from './host.js';

interface EarlierRoot extends Required<Pick<HostDocument, 'input' | 'parser'>> {
  source: string;
  /** What the resolver had loaded under this name before; anything else there now is newer than the root. */
  replaces: HostDocument | undefined;
}

// A resolver that has linted a file serves it to later runs from its own cache, and never lists it as referenced.
// So we keep the text of each root for as long as the resolver lives.
const earlierRoots = memoize((_: HostInventory['referencedDocuments']) => new Map<string, EarlierRoot>());

/** The files of one lint run, as they are written. */
export class HostFiles implements FileSet {
  readonly root: SourceFile;
  private readonly documents = new Map<SourceFile, HostDocument>();
  private readonly byUri = new Map<string, SourceFile | undefined>();
  private referenced: Map<string, HostDocument> | undefined;

  constructor(private readonly inventory: HostInventory) {
    const { document, referencedDocuments } = inventory;
    const { source, input, parser } = document;
    this.root = this.open(document);
    if (source !== null && input !== undefined && parser) {
      const replaces = referencedDocuments[source];
      earlierRoots(referencedDocuments).set(this.root.uri, { source, input, parser, replaces });
    }
  }

  find(uri: string): SourceFile | undefined {
    return cached(this.byUri, uri, () => {
      const document = this.load(uri);
      return document && this.open(document);
    });
  }

  documentOf(file: SourceFile): HostDocument {
    return this.documents.get(file) ?? this.inventory.document;
  }

  private load(uri: string): HostDocument | undefined {
    const { referencedDocuments } = this.inventory;
    this.referenced ??= new Map(Object.entries(referencedDocuments).map(([name, document]) => [toUri(name), document]));
    const referenced = this.referenced.get(uri);
    const root = earlierRoots(referencedDocuments).get(uri);
    if (!root || (referenced && referenced !== root.replaces)) return referenced;
    return new Document(root.input, root.parser, root.source) as unknown as HostDocument;
  }

  private open(document: HostDocument): SourceFile {
    const file = new SourceFile(document.source, document.data, {
      address: document.address,
      isTree: document.parser?.producesTree,
    });
    this.documents.set(file, document);
    return file;
  }
}
