import { spawn } from 'node:child_process';
import path from 'node:path';
import { writeFiles } from './lint.js';

/** Runs the real Prism on loopback for as long as `use` takes. */
export async function withPrism(description, command, afterFile, use) {
  const file = path.join(writeFiles({ 'openapi.json': description }), 'openapi.json');
  const cli = require.resolve('@stoplight/prism-cli/dist/index.js');
  const prism = spawn(process.execPath, [
    cli,
    ...command,
    '--multiprocess=false',
    '-h',
    '127.0.0.1',
    '-p',
    '0',
    file,
    ...afterFile,
  ]);
  try {
    let log = '';
    const origin = await new Promise((resolve, reject) => {
      for (const stream of [prism.stdout, prism.stderr]) {
        stream.on('data', text => {
          log += text;
          const [, address] = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log) ?? [];
          if (address) resolve(address);
        });
      }
      prism.on('exit', () => reject(new Error(log)));
    });
    await use(origin);
  } finally {
    prism.kill();
  }
}
