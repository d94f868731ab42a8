import path from 'node:path';
import { compareDescriptions } from '../../lib/transform/index.js';
import { fetchFor } from '../fetch-flags.js';
import { checkOneStdin, formatFor, type OutputOptions, readInput, writeOutput } from './files.js';

export async function runCompare(before: string, after: string, options: OutputOptions): Promise<void> {
  checkOneStdin([before, after]);
  const fetch = await fetchFor(options);
  const [from, to] = [await readInput(before, fetch), await readInput(after, fetch)];
  // The names go into the overlay's title, which should hold nothing of this machine.
  const shortened = ({ name, text }: typeof from): { name: string; text: string } => ({
    name: path.isAbsolute(name) ? path.basename(name) : name,
    text,
  });
  await writeOutput(compareDescriptions(shortened(from), shortened(to), { format: formatFor(options) }), options);
}
