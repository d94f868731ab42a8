import { stripVTControlCharacters } from 'node:util';
import picocolors from 'picocolors';
import { Failure } from '../../lib/text/failure.js';
import { plain, withoutCredentials } from '../../lib/text/wording.js';
import { engineVersion, spectralFormatter } from '../engine/packages.js';
import type { Result } from '../engine/results.js';
import type { Settings } from '../engine/rules.js';
import { harmless } from '../io/log.js';
import { write } from '../io/write.js';
import { FORMATS, type Format, type ReportFlags, SEVERITIES } from './formats.js';
import { formatWithSource } from './source-format.js';

const FOR_PEOPLE: Format[] = ['source', 'stylish', 'pretty', 'text'];

/** Writes findings in the formats that were asked for. */
export class Reporter {
  /** The file of each format; none for standard output. */
  private readonly outputs: Map<Format, string | undefined>;
  private readonly failSeverity: number;

  /** Throws if the flags contradict each other. */
  constructor(private readonly flags: ReportFlags) {
    this.outputs = planOutputs(flags);
    this.failSeverity = SEVERITIES.indexOf(flags.failSeverity);
  }

  get needsExcerpts(): boolean {
    return this.outputs.has('source');
  }

  /** Whether a sentence on standard output would spoil a report that a program reads. */
  get isForPrograms(): boolean {
    return [...this.outputs].some(([format, file]) => file === undefined && !FOR_PEOPLE.includes(format));
  }

  readonly fails = ({ severity }: Result): boolean => severity <= this.failSeverity;

  /** Returns how many findings it shows. */
  async write(all: Result[], ruleset: Settings): Promise<number> {
    const { displayOnlyFailures, showDocumentationUrl } = this.flags;
    const results = (displayOnlyFailures ? all.filter(this.fails) : all).map(result => ({
      ...disarmed(result, ruleset),
      ...(!showDocumentationUrl && { documentationUrl: undefined }),
    }));
    const context = { ruleset, spectralVersion: engineVersion() };
    for (const [format, file] of this.outputs) {
      const text =
        format === 'source'
          ? formatWithSource(results, file === undefined && picocolors.isColorSupported)
          : spectralFormatter(format)(results, { failSeverity: this.failSeverity }, context);
      // Spectral's formatters colour by what standard output is, wherever the text goes.
      const isStripped = file !== undefined && (format === 'stylish' || format === 'pretty');
      await write({ file, text: isStripped ? stripVTControlCharacters(text) : text });
    }
    return results.length;
  }
}

function planOutputs(flags: ReportFlags): Map<Format, string | undefined> {
  const formats = flags.format ?? [process.stdout.isTTY && flags.output === undefined ? 'source' : 'stylish'];
  const ownFile = (format: Format): string | undefined =>
    flags[`output.${format.replace(/-(\w)/, (_, letter) => letter.toUpperCase())}`];
  const unused = FORMATS.find(format => ownFile(format) !== undefined && !formats.includes(format));
  if (unused) throw new Failure(`--output.${unused} needs --format ${unused}.`);
  const outputs = new Map<Format, string | undefined>();
  for (const [index, format] of formats.entries()) {
    const file = ownFile(format) ?? (index === 0 ? flags.output : undefined);
    outputs.set(format, file === '<stdout>' ? undefined : file);
  }
  if (new Set(outputs.values()).size < outputs.size)
    throw new Failure('Each format needs an output of its own: use --output.FORMAT FILE for all but one.');
  return outputs;
}

/** Without the passwords and control characters of a document. The line breaks of a rule's own text stay. */
function disarmed(result: Result, { rules }: Settings): Result {
  const { code, message, path, source } = result;
  const ownLines = (rules[code]?.message ?? rules[code]?.description ?? '').trim().split('\n').length;
  const oneLine = (text: string): string => plain(text, Infinity);
  return {
    ...result,
    message: ownLines > 1 && message.split('\n').length <= ownLines ? harmless(message) : oneLine(message),
    path: path.map(key => (typeof key === 'string' ? oneLine(key) : key)),
    ...(source !== undefined && { source: oneLine(withoutCredentials(source)) }),
  };
}
