// Follows the pages that need no installation, and checks the links of all.
import fs from 'node:fs';
import path from 'node:path';
import { run } from '../support/command.js';
import { writeFiles } from '../support/lint.js';
import { blocksOf, PROJECT } from '../support/package.js';

const PETSHOP = { 'openapi.yaml': fs.readFileSync(path.join(PROJECT, 'examples/petshop.yaml'), 'utf8') };

test('each command on adopting prints what the page shows after it', async () => {
  const page = fs.readFileSync(path.join(PROJECT, 'docs/adopting.md'), 'utf8');
  const steps = [...page.matchAll(/```sh\nnpx spectral-strict (.*)\n```(?:\n\n```text\n([^`]*)```)?/g)];
  const folder = writeFiles(PETSHOP);
  const statuses = [];
  for (const [, line, shown = ''] of steps) {
    const [command, ...args] = line.split(' ');
    const { status, stdout, stderr } = await run(folder, args, { command });
    expect(`${stdout}${stderr}`.split('\n')).toEqual(expect.arrayContaining(shown.split('\n')));
    statuses.push(status);
  }
  expect(statuses).toEqual([1, 0, 1, 1, 0, 0]);
});

test('the exceptions on adopting are valid, and silence their finding', async () => {
  const [description, ruleset] = blocksOf('adopting.md', 'Silence what you will keep', 'yaml');
  const codesFor = async text => {
    const files = { 'api.yaml': `openapi: 3.1.0\n${text}      properties: { a: {} }`, '.spectral.yaml': ruleset };
    return JSON.parse((await run(files, ['api.yaml', '-f', 'json'])).stdout).map(({ code }) => code);
  };
  expect(await codesFor(description)).not.toContain('required-fields-defined');
  expect(await codesFor(description.replace('x-lint-ignore', 'x-other'))).toContain('required-fields-defined');
});

test.each(['Require a field', 'Check names'])('the rule under "%s" gives the finding that is shown', async heading => {
  const [[ruleset], [shown]] = ['yaml', 'text'].map(language => blocksOf('own-rules.md', heading, language));
  const folder = writeFiles({ ...PETSHOP, '.spectral.yaml': ruleset });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(PROJECT, path.join(folder, 'node_modules/spectral-strict'), 'junction');
  expect((await run(folder, ['openapi.yaml', '-f', 'text'])).stdout).toContain(
    shown.replace(/^(\S+ \S+ \S+) (.*)\n/, ':$1 "$2"'),
  );
});

test('each link leads to a page, and to a heading on it', () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...fs.readdirSync(path.join(PROJECT, 'docs'), { recursive: true }).map(name => `docs/${name}`),
  ];
  const textOf = file => fs.readFileSync(file, 'utf8').replace(/^```.*?^```/gms, '');
  const anchorsIn = file =>
    textOf(file)
      .match(/(?<=^#+ ).*/gm)
      .map(heading =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = pages
    .filter(page => page.endsWith('.md'))
    .flatMap(page => {
      const file = path.join(PROJECT, page);
      const links = [...textOf(file).matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g)];
      const isBroken = ([, name, anchor]) => {
        const target = name ? path.resolve(path.dirname(file), name) : file;
        return !fs.existsSync(target) || (anchor !== undefined && !anchorsIn(target).includes(anchor));
      };
      return links.filter(isBroken).map(([link]) => `${page} ${link}`);
    });
  expect(broken).toEqual([]);
});
