paths:
  /status:
    get:
      operationId: getStatus
      summary: How this replica is, and whose token this is.
      responses:
        "200":
          description: The status.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ReplicaStatus"}
  /changes:
    get:
      operationId: listChanges
      summary: Changes through this API, and refused attempts, newest first.
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 2000, default: 100}}
        - name: refused
          in: query
          description: Only those with a status other than 200, or only those with 200.
          schema: {type: boolean}
      responses:
        "200":
          description: The changes.
          content:
            application/json:
              schema:
                type: object
                required: [changes]
                properties:
                  changes: {type: array, items: {$ref: "#/components/schemas/Change"}}
  /openapi.json:
    get:
      operationId: getOpenApi
      summary: This document.
      responses:
        "200":
          description: An OpenAPI 3.1 document.
          content:
            application/json:
              schema: {type: object}
components:
  schemas:
    ReplicaStatus:
      type: object
      required: [version, ready, started_at, redis, store_read, configuration, operator]
      properties:
        version: {type: string}
        ready: {type: boolean}
        started_at: {type: string, format: date-time}
        redis: {type: string, enum: [not_configured, up, down]}
        store_read: {type: boolean, description: Whether the state has been read since the start.}
        configuration:
          type: object
          required: [loaded_at, current, policies]
          properties:
            loaded_at: {type: string, format: date-time}
            current: {type: boolean, description: False while a bad file keeps the old one in force.}
            policies:
              type: array
              items:
                type: object
                required: [name, mode]
                properties:
                  name: {type: string}
                  mode: {type: string, enum: [enforce, monitor]}
        operator:
          type: object
          required: [name, agent, roles]
          properties:
            name: {type: string}
            agent: {type: string}
            roles: {type: array, items: {type: string, enum: [hook, reader, approver, admin]}}
    Change:
      type: object
      required: [id, at, operator, address, method, path, status, fields]
      properties:
        id: {type: string}
        at: {type: string, format: date-time}
        operator: {type: string, description: Empty if no token was accepted.}
        address: {type: string}
        method: {type: string}
        path: {type: string}
        status: {type: integer}
        fields:
          type: object
          description: The parameters and the body's fields, as text, with secrets hidden.
          additionalProperties: {type: string}
