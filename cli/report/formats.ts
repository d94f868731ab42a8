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

export interface ReportFlags {
  format?: Format[];
  output?: string;
  [ownOutput: `output.${string}`]: string | undefined;
  failSeverity: (typeof SEVERITIES)[number];
  displayOnlyFailures?: boolean;
  showDocumentationUrl?: boolean;
  maxProblems?: number;
  showAll?: boolean;
  quiet?: boolean;
}
