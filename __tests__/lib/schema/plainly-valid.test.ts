import fc from 'fast-check';
import { fits } from '../../../lib/mock/values/task.js';
import { schemaAt } from '../../../lib/schema/schema.js';
import { isPlainlyValid } from '../../../lib/schema/validation/plainly-valid.js';
import { descriptionOf } from '../../support/messages.js';
import { runs } from '../../support/property.js';

const name = fc.constantFrom('a', 'b');
const scalar = fc.constantFrom(null, true, 0, 1, 2.5, 300, '', 'a', '😀', '2024-01-31');
const { schema, value } = fc.letrec(tie => ({
  value: fc.oneof({ maxDepth: 2 }, scalar, fc.array(tie('value'), { maxLength: 2 }), fc.dictionary(name, tie('value'))),
  schema: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom({}, true, false, { $ref: '#/A' }, { $ref: '#/gone' }, { not: {} }),
    fc
      .array(
        fc.oneof(
          fc.record({ type: fc.constantFrom('object', 'array', 'string', 'integer', 'number', ['string', 'null']) }),
          fc.dictionary(
            fc.constantFrom('minLength', 'maxLength', 'minItems', 'maxItems', 'minimum', 'maximum'),
            fc.nat(2),
          ),
          fc.constantFrom(
            { nullable: true },
            { exclusiveMinimum: true },
            { format: 'date' },
            { format: 'int8' },
            { $ref: '#/A' },
          ),
          fc.record({ enum: fc.array(scalar) }),
          fc.record({ const: scalar }),
          fc.record({ required: fc.array(name) }),
          fc.record({ properties: fc.dictionary(name, tie('schema')) }),
          fc.record({ additionalProperties: tie('schema') }),
          fc.record({ items: tie('schema') }),
        ),
        { maxLength: 3 },
      )
      .map(parts => Object.assign({}, ...parts)),
  ),
}));

test('what is plainly valid is valid, and much is', () => {
  let plain = 0;
  fc.assert(
    fc.property(schema, value, fc.constantFrom('3.0.3', '3.1.0'), (A, data, openapi) => {
      const description = descriptionOf(JSON.parse(JSON.stringify({ openapi, A })));
      const root = schemaAt(description.root.child('A'), description);
      if (!isPlainlyValid(data, root)) return;
      plain++;
      expect(fits([root], data)).toBe(true);
    }),
    runs(3000),
  );
  expect(plain).toBeGreaterThan(500);
});
