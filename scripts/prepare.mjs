// Builds dist/ when npm installs a clone or packs it.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

// In a global install from git, which is how pre-commit installs a hook, npm leaves the clone without its build tools.
if (process.env.npm_config_global === 'true' && !fs.existsSync('node_modules/esbuild'))
  execSync('npm ci --global=false --include=dev --include=optional --ignore-scripts', { stdio: 'inherit' });

await import('./build.mjs');
