extends: [./dist/spectral-strict.mjs]
