import type { IParser } from '@stoplight/spectral-parsers';
import type { IRange, JsonPath } from '@stoplight/types';

/** What we use of Spectral's `Document`. All of it is the same from spectral-core 1.19 to 1.24. */
export interface HostDocument {
  source: string | null;
  data: unknown;
  diagnostics: { message: string }[];
  getRangeForJsonPath(path: JsonPath, closest?: boolean): IRange | undefined;
  /** Where relative references start from, if our own command was told to use another place than `source`. */
  address?: string;
  /** The parsed description that our own command was told to try an overlay on. */
  overlayTarget?: unknown;
  /** A document that was parsed by its caller has none of these three. */
  input?: string;
  parser?: IParser & { producesTree?: boolean };
  parserResult?: { ast?: unknown; lineMap?: number[] };
}

export interface HostPlace {
  document: HostDocument;
  path: JsonPath;
  missingPropertyPath: JsonPath;
}

/** What we use of Spectral's `DocumentInventory`, of which there is one for each lint run. */
export interface HostInventory {
  document: HostDocument;
  /** Shared by all runs with one resolver. */
  referencedDocuments: Record<string, HostDocument>;
  errors?: { path: JsonPath }[] | null;
  findAssociatedItemForPath(path: JsonPath, resolved: boolean): HostPlace | null;
}
