import style from '../../rulesets/style.js';
import { api, expectMarked, schemas, spectralWith } from '../support/lint.js';

const expectFindings = (input, rule, ruleset = style) => expectMarked(input, rule, spectralWith(ruleset));

test('key-order gives one finding for each object, also in a fragment', () =>
  expectFindings(
    {
      'api.yaml': api(
        '3.0',
        `
      info: { x-a: 1, version: '1', title: T } #! "title" must come before "x-a". The order is "title", "version" and "x-a".
      paths:
        /a:
          parameters: [{ $ref: p.yaml }]
    `,
      ),
      'p.yaml': '{ in: query, name: a, example: { in: 1, name: 2 } } #! "name" must come before "in"',
    },
    /key-order/,
  ));

test('name-casing follows the style that dominates each kind of name', () =>
  expectFindings(
    api(
      '3.0',
      `
    paths:
      /a:
        get:
          operationId: pets/list-all
          parameters:
            - { name: $filterItems, in: query }
            - { name: 'page[maxSize]', in: query }
            - { name: sort_by, in: query } #! Write "sortBy"
            - { name: trace_id, in: header }
            - { name: span_id, in: header }
            - { name: If-Match, in: header }
    components:
      schemas:
        Pet:
          properties:
            first_name: {}
            last_name: {}
            address1: {}
            _links: {}
            '@nextLink': {} #! is not snake_case, as most such names here are. Write "@next_link"
        HTTPError: {}
        pet_list: {} #! Write "PetList"
  `,
    ),
    /name-casing/,
  ));

test('name-casing is silent where no style dominates', () =>
  expectFindings(schemas('2.0', 'A: { properties: { a_b: {}, cD: {} } }'), /name-casing/));

test('name-casing takes the options of a casing file', () => {
  const rule = style.rules['name-casing'];
  const rules = { 'name-casing': { ...rule, then: { ...rule.then, functionOptions: { properties: 'kebab-case' } } } };
  return expectFindings(
    schemas('2.0', 'a_b:\n  properties:\n    c_d: {} #! is not kebab-case. Write "c-d"'),
    /name-casing/,
    { rules },
  );
});
