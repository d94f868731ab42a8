import { EditableText } from '../../lib/text/edit/editable-text.js';
import type { TextFormat } from '../../lib/text/edit/syntax.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import { decode, encodeLike } from '../input/decode.js';
import type { Fetch, FetchOptions } from '../input/fetcher.js';
import { isUrl, readFile, readStream } from '../input/read.js';
import { writeFile } from '../write.js';

export interface OutputOptions extends FetchOptions {
  output?: string;
  format?: TextFormat;
}

export interface InputFile {
  name: string;
  bytes: Buffer;
  text: string;
}

export async function readInput(name: string, fetch: Fetch): Promise<InputFile> {
  try {
    const bytes =
      name === '-'
        ? await readStream(process.stdin)
        : isUrl(name)
          ? Buffer.from((await fetch(name)).bytes)
          : await readFile(name, true);
    return { name: name === '-' ? '<STDIN>' : name, bytes, text: decode(bytes, 'utf8') };
  } catch (error) {
    throw new Failure(`Cannot read ${name}: ${causeOf(error)}.`);
  }
}

export const editable = ({ name, text }: InputFile): EditableText => new EditableText(name, text);

export function checkOneStdin(names: (string | undefined)[]): void {
  if (names.filter(name => name === '-').length > 1) throw new Failure('Standard input can be named only once.');
}

export const formatFor = ({ format, output = '' }: OutputOptions): TextFormat | undefined =>
  format ?? (/\.json$/i.test(output) ? 'json' : /\.ya?ml$/i.test(output) ? 'yaml' : undefined);

/** The input to save a result like. A conversion gets plain UTF-8, since most readers of JSON take nothing else. */
export const modelFor = (
  input: InputFile | undefined,
  { format }: EditableText,
  options: OutputOptions,
): InputFile | undefined => ((formatFor(options) ?? format) === format ? input : undefined);

/** `like` is the input whose encoding and byte-order mark the output keeps. */
export async function writeOutput(text: string, { output }: { output?: string }, like?: InputFile): Promise<void> {
  const bytes = like ? encodeLike(text, like.bytes) : Buffer.from(text);
  if (output === undefined || output === '-') process.stdout.write(bytes);
  else await writeFile(output, bytes);
}
