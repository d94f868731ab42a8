import fc from 'fast-check';
import { isIdentifier } from '../../../lib/traffic/identifiers.js';

test.each([
  '42',
  '0a1b2c3d-0000-4000-8000-000000000000',
  '507f1f77bcf86cd799439011',
  '01ARZ3NDEKTSV4RRFFQ69G5FAV',
  'cus_NffrFeUfNV2Hib',
  'V1StGXR8_Z5jdHi6B-myT',
  'cjld2cjxh0000qzrmn831i7rn',
  'a94a8fe',
  'PROJ-123',
  '2024-01-31',
  'ann%40example.com',
  'urn:li:person:7',
  '1234-a-title',
])('%s is an identifier', text => expect(isIdentifier(text)).toBe(true));

test.each([
  'notifications',
  'internationalization',
  'getAccountBalanceByCustomer',
  'required_pull_request_reviews',
  'v1',
  'v2beta1',
  'oauth2',
  's3',
  '2fa',
  'sha256',
  'iso-3166',
  'base64',
  'i18n',
  'ec2Instances',
  'facade',
  'wyszukiwanie-uzytkownikow',
  'pobierzUzytkownikow',
  'Versicherungsnehmerkonten',
  'hostedzonesbyvpc',
])('%s is a word', text => expect(isIdentifier(text)).toBe(false));

test.each([
  [14, /[A-Za-z0-9]/],
  [21, /[\w-]/],
  [25, /[a-z0-9]/],
  [17, /[A-Z0-9]/],
])('nearly all random texts of %i characters of %s are identifiers', (length, character) => {
  const alphabet = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).filter(one =>
    character.test(one),
  );
  const texts = fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length });
  const samples = fc.sample(fc.noBias(texts), { seed: 1, numRuns: 500 });
  expect(samples.filter(isIdentifier).length).toBeGreaterThan(485);
});
