export default {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  transform: {
    '(\\.ts|(case-anything|@remix-run).*\\.js)$': [
      '@swc/jest',
      { jsc: { target: 'es2022', transform: { useDefineForClassFields: false } } },
    ],
  },
  // They come only as ES modules.
  transformIgnorePatterns: ['/node_modules/(?!case-anything/|@remix-run/)'],
  // Sources import each other by the name they have once compiled.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  modulePathIgnorePatterns: ['<rootDir>/.cache/'],
  testTimeout: 120_000,
};
