import type { RuleDefinition } from '@stoplight/spectral-core';
import { oas2, oas3, oas3_0 } from '@stoplight/spectral-formats';
import { mapValues } from '../lib/document/collections.js';
import type { RuleTable } from './rule.js';

const FORMATS = { oas2, oas3, oas3_0 };

/** The rules as Spectral takes them. */
export const withFormats = (table: RuleTable): Record<string, RuleDefinition> =>
  mapValues(table, ({ formats, ...rule }) =>
    formats ? { ...rule, formats: formats.map(name => FORMATS[name]) } : rule,
  );
