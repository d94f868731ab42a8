import type { EditableText } from '../../lib/text/edit/editable-text.js';
import { Failure } from '../../lib/text/failure.js';
import { isString } from '../../lib/text/json.js';
import { count } from '../../lib/text/wording.js';
import { asDescription, OverlayFile } from '../../lib/transform/overlay/overlay-file.js';
import { fetchFor } from '../fetch-flags.js';
import { resolveAddress } from '../input/read.js';
import {
  checkOneStdin,
  editable,
  formatFor,
  type InputFile,
  modelFor,
  type OutputOptions,
  readInput,
  writeOutput,
} from './files.js';

export async function runApply(names: string[], options: OutputOptions & { failOnWarnings?: boolean }): Promise<void> {
  checkOneStdin(names);
  const fetch = await fetchFor(options);
  const inputs: InputFile[] = [];
  for (const name of names) inputs.push(await readInput(name, fetch));
  const texts = inputs.map(editable);
  const first = texts[0] as EditableText;
  if (first.root.at(['overlay'])) {
    inputs.unshift(await readInput(extendedBy(first), fetch));
    texts.unshift(editable(inputs[0] as InputFile));
  }
  const [description, ...overlays] = texts as [EditableText, ...EditableText[]];
  if (overlays.length === 0) throw new Failure(`${description.name} is no overlay. Name one after the description.`);

  let warnings = 0;
  for (const overlay of overlays) {
    for (const warning of new OverlayFile(overlay).applyTo(asDescription(description))) {
      console.error(`Warning: ${warning}`);
      warnings++;
    }
  }
  if (warnings > 0 && options.failOnWarnings)
    throw new Failure(`Nothing was written, because of ${count(warnings, 'warning')}.`);
  await writeOutput(description.print(formatFor(options)), options, modelFor(inputs[0], description, options));
}

function extendedBy({ name, root }: EditableText): string {
  const [reference, self] = [root.at(['extends'])?.data, root.at(['$self'])?.data];
  if (!isString(reference)) throw new Failure(`${name} has no "extends". Name the description before the overlay.`);
  return resolveAddress(reference, isString(self) ? resolveAddress(self, name) : name);
}
