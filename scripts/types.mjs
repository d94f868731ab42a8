// Writes the declarations of the entries: dist/types for `import`, and dist/types-cjs for `require`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const ALL = 'dist/all-types';
const RELATIVE_IMPORT = /(?:from |import[ (])['"](\.[^'"]*)\.js['"]/g;

function emitAll() {
  const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
  const tsc = path.join(path.dirname(manifest), JSON.parse(fs.readFileSync(manifest, 'utf8')).bin.tsc);
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--outDir', ALL], { stdio: ['ignore', 2, 2] });
}

/** Copies the declarations of these sources, and those that they import. Most modules are no part of any entry's types. */
function copyReachable(sources, folder) {
  const files = new Set(sources.map(source => path.normalize(source.replace(/\.ts$/, '.d.ts'))));
  for (const file of files) {
    const text = fs.readFileSync(path.join(ALL, file), 'utf8');
    for (const [, name] of text.matchAll(RELATIVE_IMPORT)) files.add(path.join(path.dirname(file), `${name}.d.ts`));
    fs.cpSync(path.join(ALL, file), path.join(folder, file));
  }
}

export function writeTypes({ esm, cjs }) {
  emitAll();
  copyReachable(esm, 'dist/types');
  copyReachable(cjs, 'dist/types-cjs');
  // TypeScript takes a declaration's kind of module from the nearest package.json.
  fs.writeFileSync('dist/types-cjs/package.json', '{ "type": "commonjs" }\n');
  fs.rmSync(ALL, { recursive: true });
}
