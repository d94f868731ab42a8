export default {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  transform: {
    '(\\.ts|case-anything.*\\.js)$': [
      '@swc/jest',
      { jsc: { target: 'es2022', transform: { useDefineForClassFields: false } } },
    ],
  },
  // It comes only as an ES module.
  transformIgnorePatterns: ['/node_modules/(?!case-anything/)'],
  // Sources import each other by the name they have once compiled.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  modulePathIgnorePatterns: ['<rootDir>/.cache/'],
  testTimeout: 120_000,
};
