import { checkOptions } from '../options/check.js';

type Listed = 'methods' | 'tags' | 'operationIds' | 'flags' | 'responseContent' | 'requestContent';

/** The options of openapi-format's filter file. See docs/style.md. */
export interface FilterOptions extends Partial<Record<Listed | `inverse${Capitalize<Listed>}`, string[]>> {
  /** `METHOD::path`, where `*` stands for any method or for one segment. */
  operations?: string[];
  flagValues?: Record<string, unknown>[];
  inverseFlagValues?: Record<string, unknown>[];
  unusedComponents?: string[];
  stripFlags?: string[];
  preserveEmptyObjects?: boolean | string[];
  textReplace?: { searchFor: string; replaceWith: string }[];
}

export const checkFilterOptions = (options: unknown, label: string): FilterOptions =>
  checkOptions('filter', options, label);
