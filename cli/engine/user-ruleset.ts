import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Ruleset } from '@stoplight/spectral-core';
import { bundleRuleset } from '@stoplight/spectral-ruleset-bundler';
import { builtins } from '@stoplight/spectral-ruleset-bundler/plugins/builtins';
import { commonjs } from '@stoplight/spectral-ruleset-bundler/plugins/commonjs';
import { stdin } from '@stoplight/spectral-ruleset-bundler/plugins/stdin';
import { node } from '@stoplight/spectral-ruleset-bundler/presets/node';
import { migrateRuleset } from '@stoplight/spectral-ruleset-migrator';
import { isUrl } from '../../lib/document/uri.js';
import { Failure } from '../../lib/text/failure.js';
import { checkSyntax, readTree } from '../../lib/text/tree.js';
import type { Fetch } from '../io/fetcher.js';
import type { Override } from './overrides.js';

export interface UserRuleset {
  /** The file that its patterns start from. */
  source: string;
  overrides: Override[];
  /** The ruleset with these entries in force for every file, and with no others. */
  withOverrides(entries: Override[]): Ruleset;
}

type Plugin = Parameters<typeof bundleRuleset>[1]['plugins'][number];

const ownRequire = createRequire(import.meta.url);

/** `extends: [spectral-strict]` must work also where the command runs by `npx`, with no copy in the project. */
const ownRulesets: Plugin = {
  name: 'spectral-strict',
  resolveId(id) {
    const [name] = /(?<=[\\/])spectral-strict([\\/](core|overlay|style|postman))?$/.exec(id) ?? [];
    const isFile = fs.statSync(id, { throwIfNoEntry: false })?.isFile();
    return name && !isFile ? ownRequire.resolve(name.replace('\\', '/')) : null;
  },
};

/** Loads a user's ruleset by the steps that `spectral lint` takes, but through our own fetcher. */
export async function bundleAndLoad(location: string, fetchBytes: Fetch): Promise<UserRuleset> {
  const fetch = async (url: string): Promise<Response> => {
    const { bytes, contentType } = await fetchBytes(url).catch(error => {
      throw new Failure(`${url}: ${error.message}`);
    });
    return new Response(bytes as Uint8Array<ArrayBuffer>, { headers: { 'Content-Type': contentType ?? 'text/plain' } });
  };
  const io = { fs, fetch } as unknown as Parameters<typeof node>[0];
  const isRemote = isUrl(location);
  const isData =
    /\.(json|ya?ml)$/i.test(isRemote ? new URL(location).pathname : location) ||
    (isRemote && /^\w+\/(x-)?(yaml|json)\b/i.test((await fetchBytes(location)).contentType ?? ''));
  // The migrator passes over YAML errors, and then complains of what they left.
  if (isData)
    checkSyntax(readTree('', isRemote ? await (await fetch(location)).text() : fs.readFileSync(location, 'utf8')));

  // A remote ruleset's `overrides` are about local files.
  const folder = isRemote ? process.cwd() : path.dirname(location);
  const source = isRemote || isData ? path.join(folder, '.spectral.js') : location;
  const migrated = isData ? [stdin(await migrateRuleset(location, { format: 'esm', ...io }), source)] : [];
  const plugins = [...migrated, ownRulesets, builtins(), commonjs(), ...node(io)];
  const code = await bundleRuleset(isData ? source : location, { target: 'node', format: 'commonjs', plugins });
  const ruleset = new Ruleset(evaluate(code, source), { severity: 'recommended', source });
  const overrides = (ruleset.overrides ?? []) as Override[];
  return {
    source,
    overrides,
    withOverrides: entries => (ruleset.overrides ? overridden(ruleset, source, entries) : ruleset),
  };
}

function overridden(
  { definition: { overrides: _, ...definition } }: Ruleset,
  source: string,
  entries: Override[],
): Ruleset {
  const context = { severity: 'recommended', source } as const;
  if (entries.length === 0) return new Ruleset({ rules: {}, ...definition }, context);
  const overrides = entries.map(entry => ({ ...entry, files: ['any'] }));
  return new Ruleset({ ...definition, overrides }, context).fromSource(path.join(path.dirname(source), 'any'));
}

function evaluate(code: string, source: string): unknown {
  const userRequire = createRequire(source);
  const require = (id: string): unknown => {
    try {
      userRequire.resolve(id);
    } catch {
      return ownRequire(id);
    }
    return userRequire(id);
  };
  const loaded: { exports?: unknown } = {};
  new Function('module', 'require', code)(loaded, require);
  if (typeof loaded.exports !== 'object' || loaded.exports === null) throw new Failure('it has no default export.');
  return loaded.exports;
}
