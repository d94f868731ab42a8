# Four faults on purpose. Of them, spectral:oas finds only the wrong type.
openapi: 3.1.0
info:
  title: Pet shop
  version: 1.0.0
  description: Pets for sale.
  contact:
    url: https://example.com/contact
servers:
  - url: https://api.example.com
tags:
  - name: pets
paths:
  /pets:
    get:
      operationId: listPets
      description: Lists the pets.
      tags: [pets]
      responses:
        "200":
          description: The pets.
          headers:
            X-Total:
              schema:
                type: integer
            x-total:
              schema:
                type: string
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Pet"
              example:
                - id: 7
                  nmae: Rex
                  age: "3"
components:
  schemas:
    Pet:
      type: object
      required: [id]
      properties:
        name:
          type: string
        age:
          type: integer
