// Compiles the schemas of the option files, so that the package needs no Ajv and no run has to wait for it.
import fs from 'node:fs';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';

const OUTPUT = 'lib/transform/options/validators.cjs';

export function writeValidators() {
  const ajv = new Ajv({ code: { source: true }, messages: false, allowUnionTypes: true, inlineRefs: false });
  const names = {};
  const titles = {};
  for (const file of fs.readdirSync('schemas')) {
    const name = file.replace('.json', '').replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
    const text = fs.readFileSync(`schemas/${file}`, 'utf8');
    // The descriptions are for editors. A property of that name holds an object.
    const schema = JSON.parse(text, (key, value) =>
      key === 'description' && typeof value === 'string' ? undefined : value,
    );
    ajv.addSchema(schema, file);
    names[name] = file;
    titles[name] = titlesOf(schema);
  }
  fs.writeFileSync(OUTPUT, `${standaloneCode(ajv, names)}\nexports.titles = ${JSON.stringify(titles)};\n`);
}

/** What the whole, each option and any other key must be, for messages. */
function titlesOf({ title, properties = {}, additionalProperties, definitions = {} }) {
  const titleOf = schema => (definitions[schema.$ref?.split('/').at(-1)] ?? schema).title ?? '';
  const options = Object.entries(properties).map(([name, schema]) => [name, titleOf(schema)]);
  return { whole: title, options: Object.fromEntries(options), others: additionalProperties?.title };
}
