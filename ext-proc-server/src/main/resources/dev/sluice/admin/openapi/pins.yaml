paths:
  /pins:
    get:
      operationId: listPins
      summary: The pinned tools.
      parameters:
        - $ref: "#/components/parameters/PinServer"
        - $ref: "#/components/parameters/PinTool"
      responses:
        "200":
          description: The pins, by server and tool.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Pin"}}
        "404": {$ref: "#/components/responses/not_found"}
    delete:
      operationId: forgetPins
      summary: Forget a server's pins, or one of them.
      parameters:
        - {name: server, in: query, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/PinTool"
      responses:
        "200":
          description: What was forgotten.
          content:
            application/json:
              schema:
                type: array
                items:
                  allOf:
                    - $ref: "#/components/schemas/PinName"
                    - type: object
                      required: [locked]
                      properties:
                        locked: {type: boolean, description: Whether the lock file still pins it.}
        "404": {$ref: "#/components/responses/not_found"}
  /pins/definitions:
    get:
      operationId: listPinDefinitions
      summary: The pins, with the text of each definition.
      parameters:
        - name: id
          in: query
          description: Only the pin with this id, or with a definition of this hash.
          schema: {type: string}
      responses:
        "200":
          description: The pins, by server and tool.
          content:
            application/json:
              schema:
                type: array
                items:
                  allOf:
                    - $ref: "#/components/schemas/Pin"
                    - type: object
                      properties:
                        definitions: {type: array, items: {$ref: "#/components/schemas/PinText"}}
        "404": {$ref: "#/components/responses/not_found"}
  /pins/diff:
    get:
      operationId: diffPins
      summary: The definitions that wait for a decision, each beside the pinned one.
      parameters:
        - $ref: "#/components/parameters/PinServer"
        - $ref: "#/components/parameters/PinTool"
        - name: new
          in: query
          description: Also those that were pinned at first sight.
          schema: {type: boolean}
      responses:
        "200":
          description: The differences.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/PinDiff"}}
        "404": {$ref: "#/components/responses/not_found"}
  /pins/export:
    get:
      operationId: exportPins
      summary: The pins as a lock file.
      parameters:
        - $ref: "#/components/parameters/PinServer"
        - $ref: "#/components/parameters/PinTool"
      responses:
        "200":
          description: The file's text, and the tools that cannot be in it.
          content:
            application/json:
              schema:
                type: object
                required: [lock_file, left_out]
                properties:
                  lock_file: {type: string}
                  left_out: {type: array, items: {$ref: "#/components/schemas/PinName"}}
        "404": {$ref: "#/components/responses/not_found"}
  /pins/{hash}/approve:
    post:
      operationId: approvePin
      summary: Pin a definition.
      parameters:
        - $ref: "#/components/parameters/PinHash"
        - {name: id, in: query, description: The pin's id., schema: {type: string}}
        - $ref: "#/components/parameters/PinServer"
        - $ref: "#/components/parameters/PinTool"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                keep: {type: boolean, description: Keep the earlier definitions pinned too.}
      responses:
        "200":
          description: The pin as it now is.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Pin"}
        "409": {description: "The tool has too many definitions, or the pin was altered meanwhile."}
  /pins/{hash}/reject:
    post:
      operationId: rejectPin
      summary: Drop a definition that waits.
      parameters:
        - $ref: "#/components/parameters/PinHash"
        - {name: id, in: query, description: The pin's id., schema: {type: string}}
        - $ref: "#/components/parameters/PinServer"
        - $ref: "#/components/parameters/PinTool"
      responses:
        "200":
          description: Whose definition it was.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/PinName"}
        "409": {description: That definition is pinned.}
components:
  parameters:
    PinServer: {name: server, in: query, schema: {type: string}}
    PinTool: {name: tool, in: query, schema: {type: string}}
    PinHash: {name: hash, in: path, required: true, schema: {type: string, pattern: "^[0-9a-f]{64}$"}}
  schemas:
    PinName:
      type: object
      required: [server, tool]
      properties:
        server: {type: string}
        tool: {type: string}
    PinDefinition:
      type: object
      required: [hash, standing]
      properties:
        hash: {type: string}
        standing: {type: string, enum: [first_sight, locked, approved, changed, poisoned]}
        first_seen: {type: string, format: date-time}
        drift: {type: string}
        shadows:
          type: object
          required: [server, tool, by]
          properties:
            server: {type: string}
            tool: {type: string}
            by: {type: string}
    Pin:
      allOf:
        - $ref: "#/components/schemas/PinName"
        - type: object
          required: [id, state, saved, definitions]
          properties:
            id: {type: string, description: "Names the pin even where the tool's name is cut or masked."}
            state:
              type: string
              enum: [pinned, locked, approved, reworded, changed, shadowing, poisoned]
            saved: {type: boolean}
            definitions: {type: array, items: {$ref: "#/components/schemas/PinDefinition"}}
    PinText:
      type: object
      required: [pinned_hash, text, definition]
      properties:
        pinned_hash: {type: [string, "null"], description: "For a change, the definition to compare it with."}
        text: {type: string, enum: [whole, redacted, not_kept]}
        definition: {type: [string, "null"], description: "Canonical JSON, with secrets redacted."}
    PinDiff:
      allOf:
        - $ref: "#/components/schemas/PinName"
        - $ref: "#/components/schemas/PinDefinition"
        - type: object
          required: [pinned_hash, text, differences]
          properties:
            pinned_hash: {type: [string, "null"]}
            text: {type: string, enum: [whole, redacted, not_kept]}
            differences:
              type: array
              items:
                type: object
                required: [path, before, after]
                properties:
                  path: {type: string}
                  before: {type: [string, "null"]}
                  after: {type: [string, "null"]}
