const path = require('node:path');
const { buildSync } = require('esbuild');
const { findBrowser } = require('./browser.cjs');

const bundle = path.join(__dirname, '../.cache/karma/tests.js');

module.exports = config => {
  const browser = findBrowser();
  if (browser) process.env.CHROME_BIN = browser;
  buildSync({
    entryPoints: [path.join(__dirname, 'ruleset.test.js')],
    outfile: bundle,
    bundle: true,
    platform: 'browser',
    // Spectral imports these to read files and YAML's binary type, neither of which the tests do.
    alias: { fs: './__karma__/no-node.cjs', buffer: './__karma__/no-node.cjs' },
    // jsonc-parser's main build is UMD, whose requires a bundler cannot see.
    mainFields: ['browser', 'module', 'main'],
    define: { global: 'globalThis' },
    logLevel: 'error',
  });
  const offline = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
  ];
  config.set({
    frameworks: ['jasmine'],
    files: [bundle],
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browsers: ['Offline'],
    // Chromium refuses to start as root with its sandbox on.
    customLaunchers: {
      Offline: { base: 'ChromeHeadless', flags: [...offline, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])] },
    },
    reporters: ['dots'],
    singleRun: true,
  });
};
