paths:
  /credentials:
    get:
      operationId: listCredentials
      summary: The credentials that are declared or stored, without their values.
      responses:
        "200":
          description: The credentials, by name.
          content:
            application/json:
              schema:
                type: object
                required: [credentials]
                properties:
                  credentials: {type: array, items: {$ref: "#/components/schemas/Credential"}}
  /credentials/{name}:
    parameters:
      - {name: name, in: path, required: true, schema: {type: string}}
    put:
      operationId: setCredential
      summary: Store the value of a credential that is declared as stored.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [value]
              properties:
                value: {type: string, writeOnly: true}
      responses:
        "200":
          description: It is stored.
          content:
            application/json:
              schema:
                type: object
                required: [name, updated]
                properties:
                  name: {type: string}
                  updated: {type: string, format: date-time}
        "409": {description: "The stored value cannot be opened, and is left as it was."}
    delete:
      operationId: deleteCredential
      summary: Delete a stored value.
      responses:
        "200":
          description: It is deleted.
          content:
            application/json:
              schema:
                type: object
                required: [name]
                properties:
                  name: {type: string}
  /credential-store/rekey:
    post:
      operationId: rekeyCredentials
      summary: Encrypt every stored value with the first key.
      responses:
        "200":
          description: The names of the values.
          content:
            application/json:
              schema:
                type: object
                required: [rekeyed]
                properties:
                  rekeyed: {type: array, items: {type: string}}
        "409": {description: "A stored value cannot be opened, and is left as it was."}
components:
  schemas:
    Credential:
      type: object
      required: [name, ready]
      properties:
        name: {type: string}
        type: {type: string}
        source: {type: string}
        ready: {type: boolean}
        problem: {type: string}
        key_id: {type: string}
        updated: {type: string}
