import { operation, testMarked } from '../support/lint.js';

const USER = `
    Id: { type: integer, readOnly: true }
    User:
      example: { id: 1, password: a }
      properties:
        id: @Id
        password: { writeOnly: true }
        audit: { readOnly: true, properties: { id: @Id } }
        friends: { items: @User }`;

testMarked(/example-direction/, {
  'requests and responses, at any depth': operation(
    '3.0',
    `
    requestBody:
      content:
        application/json:
          schema: @User
          example:
            id: 1 #! "id" is readOnly, so a request does not carry it. Remove it from this example. The same holds at /audit and /friends/0/id.
            password: a
            audit: { id: 2 }
            friends: [{ id: 3 }]
    responses:
      '200': { content: { application/json: { schema: @User, example: { id: 1, password: a } } } } #! "password" is writeOnly
    callbacks:
      sent: { '{$url}': { post: { requestBody: { content: { application/json: { schema: @User, example: { id: 1 } } } } } } }`,
    USER,
  ),
  'only the branch that matches': operation(
    '3.1',
    `
    requestBody:
      content:
        application/json:
          schema: { oneOf: [{ required: [stored], properties: { id: @Id } }, { required: [given], properties: { id: {} } }] }
          example: { given: true, id: 1 }`,
    USER,
  ),
  'Swagger 2.0': operation(
    '2.0',
    `
    parameters: [{ name: user, in: body, schema: @User, x-example: { id: 1 } }] #! "id"
    responses: { '200': { schema: @User, examples: { application/json: { id: 1 } } } }`,
    USER,
  ),
});
