import { domainToASCII } from 'node:url';
import { decodePunycode } from '../../../lib/schema/formats/punycode.js';
import { lint, schemas, testMarked } from '../../support/lint.js';

const VALUES: Record<string, [valid: string[], invalid: string[]]> = {
  date: [['2000-02-29'], ['1900-02-29', '2024-13-01', '2024-04-31', '2024-1-01']],
  time: [
    ['09:30:00z', '23:59:60Z', '00:29:60+00:30', '18:59:60-05:00'],
    ['09:30:00', '24:00:00Z', '12:00:60Z', '09:30:00+24:00'],
  ],
  'date-time': [
    ['2024-01-31T09:30:59.99999999999999999Z', '2024-01-31 09:30:00+01:00'],
    ['2024-01-31T09:30:00+01', '2024-01-31T09:30:00+0100', '2024-01-31T09:30Z', '2024-01-31_09:30:00Z'],
  ],
  duration: [
    ['P2W', 'PT1H5S', 'P1DT0.5S'],
    ['P', 'P1DT', 'P1H', 'P1W2D'],
  ],
  email: [
    ['"ann @ \\"home\\""@kites.example', 'ann@localhost', 'ann@[10.0.0.1]', 'ann@[IPv6:fe80::1]'],
    ['ann', 'ann..lee@kites.example', '"a"b"@kites.example', 'ann@kites.', 'ann@[10.0.0.256]', 'zoë@kites.example'],
  ],
  'idn-email': [['zoë@drächen.example'], ['zoë']],
  hostname: [
    ['kites.example.', 'r3---sn.example', 'xn--drchen-cua.example'],
    ['a_b.example', '-a.example', 'a..b', 'xn--9', 'drächen.example', 'a'.repeat(64)],
  ],
  'idn-hostname': [
    ['drächen.example', 'col·legi.example', 'שלום.example', '凧。example'],
    ['a·b', 'a b', '\u0301a', 'aש', '1a.שלום'],
  ],
  ipv4: [['0.10.200.255'], ['1.2.3', '1.2.3.04', '1.2.3.256']],
  ipv6: [
    ['::', '1:2:3:4:5:6:7::', '::ffff:10.0.0.1'],
    ['1::2::3', '1:2:3:4:5:6:7', '10.0.0.1', ':1', 'fe80::1%eth0'],
  ],
  uri: [
    ['about:', 'file:///a', 'https://u:p@[::1]:80/a?b=/?#c', 'x://[v1.a]'],
    ['/a', 'https://kites.example:port/', 'https://a/b c', 'https://a/%zz', 'https://a/#b#c', 'https://a/ä'],
  ],
  'uri-reference': [
    ['', '../a:b', '//a', '?a'],
    ['2a:b', '/a[0]', '//a@b@c'],
  ],
  iri: [['https://drächen.example/ä'], ['/ä', 'https://a/ä ö']],
  'uri-template': [
    ['/kites/{kite.id}', "/it's{?a,b*,c:3}"],
    ['/{a', '/{}', '/{a..b}', '/{a:0}', '/a b'],
  ],
  uuid: [['00000000-0000-0000-0000-00000000000A'], ['urn:uuid:00000000-0000-0000-0000-000000000000']],
  regex: [
    ['\\p{L}', '[\\w-.]', '\\\\Z\\-'],
    ['(', '\\Aa\\Z'],
  ],
  'json-pointer': [
    ['', '/a~1b/'],
    ['a', '/~2'],
  ],
  'relative-json-pointer': [
    ['0', '1#', '0+1/a'],
    ['', '01', '1a'],
  ],
};

test.each(Object.entries(VALUES))('%s', async (format, [valid, invalid]) => {
  const examples = [...valid, ...invalid];
  const findings = await lint({ openapi: '3.1.0', components: { schemas: { A: { format, examples } } } });
  expect(findings.map(({ path }) => examples[path.split('/').at(-1)])).toEqual(invalid);
});

test.each(['drächen', 'ü', '凧あげ', 'a-ñ-b-ç', 'воздушный-змей', '𠀀a𠀁'])('Punycode of %s', label => {
  expect(decodePunycode(domainToASCII(label).slice(4))).toBe(label);
});

test('a URI of some megabytes', async () => {
  const example = `data:image/png;base64,${'AAAA'.repeat(2 ** 20)}`;
  expect(await lint({ openapi: '3.1.0', components: { schemas: { A: { format: 'uri', example } } } })).toEqual([]);
});

testMarked(/example/, {
  'a near miss gets advice': schemas(
    '3.1',
    `
    A: { format: date-time, example: '2024-01-31T09:30:00-0530' } #! Write 2024-01-31T09:30:00-05:30.
    B: { format: uri, example: /kites/1 } #! use the format "uri-reference"`,
  ),
});
