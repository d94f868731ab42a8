import type { Encoding } from '../input/decode.js';

export const SEVERITIES = ['error', 'warn', 'info', 'hint'] as const;

/** Spectral's report formats, and `source`, which is ours. */
export const FORMATS = [
  'source',
  'stylish',
  'json',
  'junit',
  'html',
  'text',
  'teamcity',
  'pretty',
  'github-actions',
  'sarif',
  'code-climate',
  'gitlab',
  'markdown',
] as const;
export type Format = (typeof FORMATS)[number];

/** The flags of `lint`. Plain data, since worker threads get a copy. */
export interface LintOptions {
  ruleset?: string;
  format?: Format[];
  output?: string;
  /** From `--output.FORMAT`. */
  outputs: Partial<Record<Format, string>>;
  failSeverity: (typeof SEVERITIES)[number];
  displayOnlyFailures?: boolean;
  showDocumentationUrl?: boolean;
  quiet?: boolean;
  verbose?: boolean;
  encoding: Encoding;
  stdinFilepath?: string;
  ignoreUnknownFormat?: boolean;
  failOnUnmatchedGlobs?: boolean;
  resolver?: string;
  base?: string;
  root?: string;
  remote: boolean;
  certFile?: string;
  keyFile?: string;
  caFile?: string;
  insecure?: boolean;
  timeout: number;
  overlay?: string[];
  baseline?: string;
  updateBaseline?: boolean;
  jobs?: number;
}
