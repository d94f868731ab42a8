const fs = require('node:fs');
const path = require('node:path');

function findBrowser() {
  const folders = process.env.PATH.split(path.delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap(name =>
    folders.map(folder => path.join(folder, name)),
  );
  return process.env.CHROME_BIN ?? candidates.find(file => fs.existsSync(file));
}

module.exports = { findBrowser };
