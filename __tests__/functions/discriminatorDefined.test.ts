import { schemas, testMarked } from '../support/lint.js';

const PETS = `
    Base: { properties: { kind: {} } }
    Cat: { allOf: [@Base] }
    Dog: { properties: { kind: {} } }
    Fish: { properties: { knid: {} } }`;

testMarked(/discriminator-defined/, {
  'a branch that does not declare the property': schemas(
    '3.0',
    `${PETS}
    A:
      discriminator: { propertyName: kind }
      oneOf:
        - @Cat
        - @Fish #! "kind" is not declared by "Fish". Did you mean "knid"?
        - oneOf: [@Cat, @Dog]
    ByOwner: { discriminator: { propertyName: kind }, properties: { kind: {} }, anyOf: [@Fish] }
    BySibling: { allOf: [@Base, { discriminator: { propertyName: kind }, oneOf: [@Fish] }] }
    Unknown: { discriminator: { propertyName: kind }, oneOf: [@Missing] }`,
  ),
  'no branch declares it': schemas(
    '3.0',
    `${PETS}
    A:
      oneOf: [@Cat, @Dog]
      discriminator:
        propertyName: Kind #! not declared by any branch. Did you mean "kind"?`,
  ),
  'branches that extend the union do not declare for each other': schemas(
    '3.0',
    `
    Pet:
      discriminator: { propertyName: kind }
      oneOf:
        - @Cat
        - @Dog #! "Dog"
    Cat: { allOf: [@Pet], properties: { kind: {} } }
    Dog: { allOf: [@Pet] }`,
  ),
  'the default branch of 3.2 need not': schemas(
    '3.2',
    `${PETS}
    A: { oneOf: [@Cat, @Fish], discriminator: { propertyName: kind, defaultMapping: Fish } }
    B: { oneOf: [@Cat], discriminator: { propertyName: kind, defaultMapping: Emu } } #! "Emu" is the name of no schema`,
  ),
  'a base schema': schemas(
    '2.0',
    `
    Sound: { discriminator: kind, properties: { kind: {} } }
    Lone: { discriminator: kind } #! not declared by this schema.
    ByHeirs: { discriminator: kind }
    Heir: { allOf: [@ByHeirs], properties: { kind: {} } }`,
  ),
  mappings: schemas(
    '3.0',
    `${PETS}
    A:
      oneOf: [@Cat, @Dog]
      discriminator:
        propertyName: kind
        mapping:
          a: Cat
          b: '#/components/schemas/Dog'
          c: Dgo #! "Dgo" is the name of no schema. Did you mean "Dog"?
          d: '#/components/schemas/cat' #! points nowhere. Did you mean "Cat"?
          e: '#/components/schemas' #! is not a schema
          f: ./not-loaded.yaml#/Emu`,
  ),
  'mappings between files': {
    'openapi.yaml': schemas('3.0', 'Pet: { $ref: pets.yaml#/Pet }\nDog: { properties: { kind: {} } }'),
    'pets.yaml': `
      Pet:
        oneOf: [{ $ref: cat.yaml }]
        discriminator:
          propertyName: kind
          mapping:
            a: cat.yaml
            b: Dog
            c: '#/components/schemas/Dog'
            d: cat.yaml#/Lion #! points nowhere`,
    'cat.yaml': 'properties: { kind: {} }',
  },
});

testMarked(/discriminator-defined|schema-keyword-applies/, {
  'only the objects of its own union must declare the property': schemas(
    '3.1',
    `${PETS}
    Optional: { anyOf: [{ oneOf: [@Cat, @Dog], discriminator: { propertyName: kind } }, { type: 'null' }, @Fish] }
    Deeper: { oneOf: [{ allOf: [{ discriminator: { propertyName: kind } }, { oneOf: [@Cat] }] }, @Fish] }
    Flat: { oneOf: [@Cat, { type: 'null' }, { type: string }, { const: null }], discriminator: { propertyName: kind } }
    Unread: { oneOf: [@Cat, { $recursiveRef: '#' }], discriminator: { propertyName: kind } }
    Inner:
      anyOf:
        - type: 'null'
        - discriminator: { propertyName: kind }
          oneOf:
            - type: 'null'
            - @Cat
            - type: object #! not declared by branch 2.`,
  ),
  'on a list it is merely idle': schemas(
    '3.1',
    `${PETS}
    A: { type: array, items: @Cat, discriminator: { propertyName: kind } } #! does nothing on an array`,
  ),
});
