import Ajv from 'ajv/dist/2020';
import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { bundleDescription, TransformError } from '../../lib/transform/index.js';
import { dedent, lint, lintFiles } from '../support/lint.js';
import { runs } from '../support/property.js';

const textOf = content => (typeof content === 'string' ? dedent(content) : stringify(content));

/** The first file is the root. */
async function bundle(files, options = {}) {
  const [name] = Object.keys(files);
  const read = file => {
    if (!(file in files)) throw new Error('no such file');
    return textOf(files[file]);
  };
  const result = await bundleDescription({ name, text: read(name) }, { read, ...options });
  return { ...result, data: parse(result.text, { merge: true, maxAliasCount: -1 }) };
}

const ref = $ref => ({ $ref });
const named = name => ref(`#/components/schemas/${name}`);
const withSchemas = (schemas, openapi = '3.1.0') => ({ openapi, components: { schemas } });
const schemasOf = async (files, options) => (await bundle(files, options)).data.components.schemas;

describe('components', () => {
  test('each goes to the section of its kind, and a path item under its path', async () => {
    const { data } = await bundle({
      'api.yaml': { openapi: '3.1.0', paths: { '/a': ref('paths/a.yaml') } },
      'paths/a.yaml': {
        get: { parameters: [ref('../common.yaml#/limit')], responses: { 200: ref('../Ok.yaml') } },
      },
      'common.yaml': { limit: { name: 'limit', in: 'query' }, spare: { name: 'spare' } },
      'Ok.yaml': { headers: { Left: ref('left/index.yaml') } },
      'left/index.yaml': { schema: { type: 'integer' } },
    });
    expect(data).toEqual({
      openapi: '3.1.0',
      paths: {
        '/a': {
          get: {
            parameters: [ref('#/components/parameters/limit')],
            responses: { 200: ref('#/components/responses/Ok') },
          },
        },
      },
      components: {
        parameters: { limit: { name: 'limit', in: 'query' } },
        responses: { Ok: { headers: { Left: ref('#/components/headers/left') } } },
        headers: { left: { schema: { type: 'integer' } } },
      },
    });
  });

  test('the root names them, also through an index, and a second name refers to the first', async () => {
    const schemas = await schemasOf({
      'api.yaml': withSchemas(ref('s/_index.yaml')),
      's/_index.yaml': { Kite: ref('k.yaml'), Glider: ref('k.yaml'), Reel: { items: ref('k.yaml#/properties/span') } },
      's/k.yaml': { properties: { span: {}, twin: ref('#'), reel: ref('../api.yaml#/components/schemas/Reel') } },
    });
    expect(schemas).toEqual({
      Kite: { properties: { span: {}, twin: named('Kite'), reel: named('Reel') } },
      Glider: named('Kite'),
      Reel: { items: named('Kite/properties/span') },
    });
  });

  test('two of one name stay two, and take no name that another has', async () => {
    const schemas = await schemasOf({
      'api.yaml': withSchemas({ Tag: { anyOf: ['a/Tag.yaml', 'b/Tag.yaml', 'Tag-2.yaml', 'a%20b.yaml'].map(ref) } }),
      'a/Tag.yaml': { title: 'a' },
      'b/Tag.yaml': { title: 'b' },
      'Tag-2.yaml': { title: 'c' },
      'a b.yaml': { title: 'd' },
    });
    expect(schemas).toEqual({
      Tag: { anyOf: ['Tag-3', 'Tag-4', 'Tag-2', 'a_b'].map(named) },
      'Tag-3': { title: 'a' },
      'Tag-4': { title: 'b' },
      'Tag-2': { title: 'c' },
      a_b: { title: 'd' },
    });
  });

  test('Swagger 2.0 has its own sections, and none for a header', async () => {
    const { data } = await bundle({
      'api.yaml': { swagger: '2.0', paths: { '/a': { get: { responses: { 200: ref('Ok.yaml') } } } } },
      'Ok.yaml': { schema: ref('Pet.yaml'), headers: { Left: ref('left.yaml') } },
      'Pet.yaml': { type: 'object' },
      'left.yaml': { type: 'integer' },
    });
    expect(data.responses).toEqual({
      Ok: { schema: ref('#/definitions/Pet'), headers: { Left: { type: 'integer' } } },
    });
    expect(data.definitions).toEqual({ Pet: { type: 'object' } });
  });

  test('a part of a path item that another refers to moves out of it', async () => {
    const { data } = await bundle({
      'api.yaml': {
        openapi: '3.0.3',
        paths: { '/a': ref('a.yaml'), '/b': { parameters: [ref('a.yaml#/parameters/0')] } },
      },
      'a.yaml': { parameters: [{ name: 'page', in: 'query' }] },
    });
    const item = { parameters: [ref('#/components/parameters/page')] };
    expect(data.paths).toEqual({ '/a': item, '/b': item });
    expect(data.components.parameters).toEqual({ page: { name: 'page', in: 'query' } });
  });
});

describe('what cannot be a component', () => {
  test('is put in place, with what stands beside its $ref', async () => {
    const { data } = await bundle({
      'api.yaml': {
        openapi: '3.0.3',
        info: { description: ref('intro.md') },
        tags: ref('tags.yaml'),
        paths: { '/a': { get: { $ref: 'op.yaml', operationId: 'a' }, put: ref('op.yaml') } },
      },
      'intro.md': '# Kites\n\nkey: value',
      'tags.yaml': [{ name: 'kites' }],
      'op.yaml': { operationId: 'any', 'x-sample': ref('run.sh') },
      'run.sh': 'curl "$URL"',
    });
    expect(data).toEqual({
      openapi: '3.0.3',
      info: { description: '# Kites\n\nkey: value\n' },
      tags: [{ name: 'kites' }],
      paths: {
        '/a': {
          get: { operationId: 'a', 'x-sample': 'curl "$URL"\n' },
          put: { operationId: 'any', 'x-sample': 'curl "$URL"\n' },
        },
      },
    });
  });

  test('refers to itself where it holds itself', async () => {
    const { data } = await bundle({
      'api.yaml': { openapi: '3.0.3', paths: { '/a/{id}': ref('a.yaml') } },
      'a.yaml': { post: { callbacks: { again: { '{$url}': ref('a.yaml') } } } },
    });
    expect(data.paths['/a/{id}'].post.callbacks.again['{$url}']).toEqual(ref('#/paths/~1a~1%7Bid%7D'));
  });

  test('cannot multiply without end', async () => {
    const levels = Array.from({ length: 40 }, (_, n) => [
      `${n}.yaml`,
      { a: ref(`${n + 1}.yaml`), b: ref(`${n + 1}.yaml`) },
    ]);
    const files = { 'api.yaml': { openapi: '3.1.0', 'x-a': ref('0.yaml') }, ...Object.fromEntries(levels) };
    await expect(bundle({ ...files, '40.yaml': { text: 'a'.repeat(10_000) } })).rejects.toThrow(
      'repeats more than 50 MB',
    );
  });
});

describe('other references', () => {
  test('a mapping follows its schema, and a tag that was a name is written down', async () => {
    const schemas = await schemasOf({
      'api.yaml': withSchemas({ Pet: ref('pets/Pet.yaml'), Cat: { title: 'other' } }),
      'pets/Pet.yaml': {
        oneOf: [ref('Cat.yaml'), ref('Dog.yaml')],
        discriminator: { propertyName: 'kind', mapping: { bird: './Bird.yaml', other: 'Cat' } },
      },
      'pets/Cat.yaml': {},
      'pets/Dog.yaml': {},
      'pets/Bird.yaml': { title: 'bird' },
    });
    expect(schemas.Pet.discriminator.mapping).toEqual({
      bird: '#/components/schemas/Bird',
      other: 'Cat',
      Cat: '#/components/schemas/Cat-2',
    });
    expect(schemas.Bird).toEqual({ title: 'bird' });
  });

  test('operationRef and externalValue lead to where they did', async () => {
    const targets = ['#/get', '../api.yaml#/paths/~1b/get', '#/paths/~1b/get', '../other.yaml#/paths/~1c/get'];
    const links = Object.fromEntries(targets.map((operationRef, index) => [`l${index}`, { operationRef }]));
    const content = { 'a/b': { examples: { one: { externalValue: 'one.bin' } } } };
    const { data } = await bundle({
      'api.yaml': { openapi: '3.0.3', paths: { '/a': ref('p/a.yaml'), '/b': ref('p/a.yaml') } },
      'p/a.yaml': { get: { responses: { 200: { links, content } } } },
    });
    const response = data.paths['/a'].get.responses[200];
    expect(Object.values(response.links).map(link => link.operationRef)).toEqual([
      '#/paths/~1a/get',
      '#/paths/~1b/get',
      '#/paths/~1b/get',
      './other.yaml#/paths/~1c/get',
    ]);
    expect(response.content['a/b'].examples.one.externalValue).toBe('./p/one.bin');
  });

  test('example data stays data, and that is said', async () => {
    const A = { example: ref('a.json'), default: ref('#/nowhere'), properties: { $ref: {}, b: {} } };
    const { data, warnings } = await bundle({ 'api.yaml': withSchemas({ A: ref('A.yaml') }), 'A.yaml': A });
    expect(data.components.schemas).toEqual({ A });
    expect(warnings).toEqual(['A.yaml:2:3: The $ref to "a.json" is example data, and stays as it is written.']);
  });

  test('a "#" that means the root is taken so, with a warning', async () => {
    const { data, warnings } = await bundle({
      'api.yaml': withSchemas({ A: ref('A.yaml'), B: {} }),
      'A.yaml': { items: named('B') },
    });
    expect([data.components.schemas.A, warnings.length]).toEqual([{ items: named('B') }, 1]);
  });

  test.each([
    ['B.yaml', 'A.yaml:2:3: Cannot load $ref "B.yaml": no such file.'],
    ['#/nothing', 'it points at nothing'],
    ['twice.yaml', 'twice.yaml:2:1: the key "type" is repeated.'],
  ])('%s is refused', async (target, message) => {
    const files = { 'api.yaml': withSchemas({ A: ref('A.yaml') }), 'A.yaml': { items: ref(target) } };
    const error = await bundle({ ...files, 'twice.yaml': 'type: a\ntype: b' }).catch(thrown => thrown);
    expect([error instanceof TransformError, error.message]).toEqual([true, expect.stringContaining(message)]);
  });
});

describe('identifiers', () => {
  /** By a validator that obeys `$id`. */
  const accepts = (data, name, ...values) => {
    const ajv = new Ajv({ strict: false });
    // It finds an `$id` only below keywords that it knows.
    const text = JSON.stringify({ $defs: data.components.schemas }).replaceAll('#/components/schemas', '#/$defs');
    const validate = ajv.compile({ ...JSON.parse(text), $ref: `#/$defs/${name}` });
    return values.map(value => validate(value));
  };

  test('an $id that nothing depends on gives way to pointers, which every tool follows', async () => {
    const { data, warnings } = await bundle({
      'api.yaml': withSchemas({ Pet: ref('pet.json') }),
      'pet.json': { $id: 'https://example.com/pet.json', items: ref('#/$defs/a'), $defs: { a: ref('tag.json') } },
      'tag.json': { $id: 'https://example.com/tag.json', type: 'string' },
    });
    expect(data.components.schemas).toEqual({
      Pet: { items: named('tag'), $defs: { a: named('tag') } },
      tag: { $id: 'https://example.com/tag.json', type: 'string' },
    });
    expect(warnings).toEqual([expect.stringContaining('pet.json:1:1: The bundle drops this $id')]);
  });

  test('where a reference depends on one, all stay, and what they refer to gets one', async () => {
    const { data } = await bundle({
      'api.yaml': withSchemas({
        Pet: ref('pet.yaml'),
        Owner: ref('o.yaml'),
        Age: { items: named('N') },
        N: { type: 'integer' },
      }),
      'pet.yaml': {
        $id: 'https://example.com/pet',
        properties: { owner: ref('owner'), tag: ref('#tag'), age: ref('api.yaml#/components/schemas/Age') },
        $defs: { tag: { $anchor: 'tag', type: 'string' } },
      },
      'o.yaml': { $id: 'https://example.com/owner', type: 'boolean' },
    });
    expect(data.components.schemas.Pet).toMatchObject({
      $id: 'https://example.com/pet',
      properties: { owner: ref('https://example.com/owner'), tag: ref('#/$defs/tag') },
    });
    const values = [{ owner: true, tag: 'a', age: [1] }, { owner: 1 }, { tag: 1 }, { age: ['a'] }];
    expect(accepts(data, 'Pet', ...values)).toEqual([true, false, false, false]);
  });

  test('anchors of one name stay apart', async () => {
    const schemas = await schemasOf({
      'api.yaml': withSchemas({ A: { anyOf: [ref('#item'), ref('b.yaml#item')] }, Own: { $anchor: 'item' } }),
      'b.yaml': { $defs: { Other: { $anchor: 'item', title: 'b' } } },
    });
    expect(schemas).toEqual({
      A: { anyOf: [ref('#item'), named('Other')] },
      Own: { $anchor: 'item' },
      Other: { $anchor: 'item-2', title: 'b' },
    });
  });

  test('a $dynamicRef still leads to the outermost anchor', async () => {
    const listOf = type => ({ $ref: 'List.yaml', $defs: { item: { $dynamicAnchor: 'item', type } } });
    const { text } = await bundle({
      'api.yaml': withSchemas({
        A: { $ref: 'Texts.yaml', examples: [['a'], [1]] },
        B: { $ref: 'Counts.yaml', examples: [['a'], [1]] },
      }),
      'Texts.yaml': listOf('string'),
      'Counts.yaml': listOf('integer'),
      'List.yaml': { items: { $dynamicRef: '#item' }, $defs: { item: { $dynamicAnchor: 'item' } } },
    });
    const ofExamples = (await lint(text)).filter(({ rule }) => rule.endsWith('example'));
    expect(ofExamples.map(({ path }) => path.slice(19))).toEqual(['A/examples/1/0', 'B/examples/0/0']);
  });
});

describe('a file of the other version', () => {
  test.each([
    ['3.0.3', '3.1.0', { type: ['string', 'null'], const: 'a' }, { type: 'string', nullable: true, enum: ['a'] }],
    ['3.0.3', '3.1.0', { exclusiveMinimum: 1, minimum: 0 }, { minimum: 1, exclusiveMinimum: true }],
    ['3.0.3', '3.1.0', { ...named('B'), maximum: 3 }, { allOf: [named('B')], maximum: 3 }],
    ['3.1.0', '3.0.3', { type: 'string', nullable: true }, { type: ['string', 'null'] }],
    ['3.1.0', '3.0.3', { maximum: 1, exclusiveMaximum: true }, { exclusiveMaximum: 1 }],
    ['3.1.0', '3.0.3', { ...named('B'), maximum: 3, description: 'a' }, { ...named('B'), description: 'a' }],
  ])('in %s, a schema of %s keeps its meaning: %j', async (root, other, A, expected) => {
    const { data, warnings } = await bundle({
      'api.yaml': withSchemas({ A: ref('lib.yaml#/components/schemas/A') }, root),
      'lib.yaml': withSchemas({ A, B: {} }, other),
    });
    expect([data.components.schemas.A, warnings.length]).toEqual([expected, 1]);
  });
});

describe('the text', () => {
  const FILES = {
    'api.yaml': `
      # About the API
      openapi: 3.0.3
      paths:
        /a: {$ref: a.yaml} # behind the path
        /b: # behind the key
          # above the reference
          $ref: b.json # behind the reference
      components: {}
    `,
    'a.yaml': `
      # About the file
      get:
          description: >-  # behind the header
              Folded
              # not a comment
          # above the list
          parameters:
          -   $ref: 'p.yaml#/limit' # behind an item
          tags: [
            one, # between brackets
            two]
          x-base: &base {max: 1.50}
          x-copy: *base
          # at the end
    `,
    'b.json': '{ "x-big": 12345678901234567890, "x-no": "no" }',
    'p.yaml': `
      # above another
      other: {}
      # above the parameter
      limit:
        name: limit
        x-quoted: "one
          two"
    `,
  };

  test('keeps comments, line breaks and numbers, in the indentation of the root', async () => {
    expect((await bundle(FILES)).text).toBe(
      dedent(`
        # About the API
        openapi: 3.0.3
        paths:
          /a: # behind the path
            # About the file
            get:
              description: >- # behind the header
                Folded
                # not a comment
              # above the list
              parameters:
                - $ref: '#/components/parameters/limit' # behind an item
              tags:
                - one # between brackets
                - two
              x-base: { max: 1.50 }
              x-copy: { max: 1.50 }
              # at the end
          /b: # behind the key
            # above the reference
            # behind the reference
            x-big: 12345678901234567890
            x-no: 'no'
        components:
          parameters:
            limit:
              # above the parameter
              name: limit
              x-quoted: "one
                two"
      `),
    );
  });

  test('keeps numbers as JSON, and comments from a JSON root', async () => {
    expect((await bundle(FILES, { format: 'json' })).text).toMatch(/"max": 1\.50.*"x-big": 12345678901234567890/s);
    const files = { 'api.json': '{ "openapi": "3.0.3", "paths": { "/a": { "$ref": "a.yaml" } } }', ...FILES };
    expect((await bundle(files, { format: 'yaml' })).text).toContain('    # About the file\n    get:');
  });

  test('of a single file stays as it is', async () => {
    const text = "openapi:   3.1.0 # a\ncomponents: {schemas: {A: {$ref: '#/components/schemas/%42'}, B: {}}}\n";
    expect((await bundle({ 'api.yaml': text })).text).toBe(text);
  });
});

describe('dereferenced', () => {
  const flat = (schemas, openapi) => schemasOf({ 'api.yaml': withSchemas(schemas, openapi) }, { dereferenced: true });

  test('writes out all but cycles', async () => {
    const Tree = { properties: { next: named('Tree'), leaf: { type: 'string' } } };
    expect(
      await flat({
        Wood: { items: named('Alias') },
        Alias: named('Tree'),
        Tree: { properties: { next: named('Tree'), leaf: named('Leaf') } },
        Leaf: { type: 'string', $anchor: 'leaf' },
      }),
    ).toEqual({ Wood: { items: Tree }, Alias: Tree, Tree, Leaf: { type: 'string' } });
  });

  test.each([
    ['3.1.0', { description: 'own' }, { type: 'object', description: 'own' }],
    ['3.1.0', { required: ['a'] }, { required: ['a'], allOf: [{ type: 'object', description: 'shared' }] }],
    ['3.0.3', { required: ['a'], 'x-a': 1 }, { type: 'object', description: 'shared', 'x-a': 1 }],
  ])('in %s, %j beside a $ref means what it did', async (openapi, beside, expected) => {
    const B = { type: 'object', description: 'shared' };
    expect(await flat({ A: { ...named('B'), ...beside }, B }, openapi)).toEqual({ A: expected, B });
  });

  test('names of branches are written into the mapping', async () => {
    const { Pet } = await flat({ Pet: { oneOf: [named('Cat')], discriminator: { propertyName: 'kind' } }, Cat: {} });
    expect(Pet).toEqual({ oneOf: [{}], discriminator: { propertyName: 'kind', mapping: { Cat: named('Cat').$ref } } });
  });

  test('what would be too large is refused', async () => {
    const levels = Array.from({ length: 60 }, (_, n) => [`S${n}`, { anyOf: [named(`S${n + 1}`), named(`S${n + 1}`)] }]);
    await expect(flat({ ...Object.fromEntries(levels), S60: {} })).rejects.toThrow('larger than 200 MB');
  });
});

test('a bundle has the findings and the comments of its source, and is its own bundle', () => {
  const FILES = ['A.yaml', 'a/A.yaml', 'a/B.json', 'b/c/C.yaml'];
  const part = fc.record({
    links: fc.array(fc.tuple(fc.constantFrom(...FILES), fc.constantFrom('', '#/properties/own')), { maxLength: 3 }),
    type: fc.constantFrom('string', 'integer'),
    example: fc.constantFrom('a', 1, 'one\n# two\n'),
    indent: fc.constantFrom(2, 4),
    isCommented: fc.boolean(),
  });
  return fc.assert(
    fc.asyncProperty(fc.tuple(...FILES.map(() => part)), fc.boolean(), async (parts, isNamed) => {
      const files = {
        'api.yaml': stringify(withSchemas({ All: { anyOf: FILES.map(ref) }, ...(isNamed && { A: ref('a/A.yaml') }) })),
      };
      for (const [index, { links, type, example, indent, isCommented }] of parts.entries()) {
        const up = '../'.repeat(FILES[index].split('/').length - 1);
        const others = links.map(([file, pointer], n) => [`p${n}`, ref(up + file + pointer)]);
        const data = {
          properties: { own: { type, example }, ...Object.fromEntries(others) },
          example: { own: example },
        };
        const yaml = stringify(data, { indent }).replace(/^( *)(own|type):/gm, isCommented ? '$1# Note\n$&' : '$&');
        files[FILES[index]] = FILES[index].endsWith('.json') ? JSON.stringify(data, null, indent) : yaml;
      }
      const { text } = await bundle(files);
      const inShort = findings => findings.map(({ rule, message }) => `${rule} ${message}`).sort();
      expect(inShort(await lint(text))).toEqual(inShort(await lintFiles(files)));
      expect(text.split('# Note').length).toBe(Object.values(files).join('').split('# Note').length);
      expect((await bundle({ 'api.yaml': text })).text).toBe(text);
    }),
    runs(30),
  );
});
