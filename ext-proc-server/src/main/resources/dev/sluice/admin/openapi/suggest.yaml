paths:
  /suggest:
    get:
      operationId: suggestPolicy
      summary: Show what enforcing would have blocked, and draft a policy and a lock file
      parameters:
        - {name: since, in: query, schema: {type: string}, description: "An age such as 7d, a date, or a time"}
        - {name: until, in: query, schema: {type: string}, description: The first moment that is left out}
        - name: limit
          in: query
          schema: {type: integer, minimum: 1, default: 1000000}
          description: How many of the newest decisions to read
      responses:
        "200":
          description: The suggestion. Names come from traffic, and may hold any character.
          content:
            application/json:
              schema:
                type: object
                required: [totals, would_block, used, left_out, pins, draft, lock_file, notes]
                properties:
                  first: {type: string, format: date-time, description: Of the oldest decision that was read}
                  last: {type: string, format: date-time}
                  totals:
                    type: object
                    properties:
                      decisions: {type: integer}
                      monitored: {type: integer}
                      would_block: {type: integer, description: Blocks and asks that were only reported}
                      blocked: {type: integer, description: Those that were carried out}
                  would_block:
                    type: array
                    description: What monitor mode only reported, commonest first
                    items:
                      type: object
                      properties:
                        action: {type: string, enum: [rewrite, ask, block]}
                        agent: {type: string}
                        method: {type: string}
                        tool: {type: string}
                        reason: {type: string}
                        rule: {type: string}
                        count: {type: integer}
                        last: {type: string, format: date-time}
                        receipt: {type: string, description: Of the latest}
                  used:
                    type: array
                    description: What the draft allows
                    items: {$ref: "#/components/schemas/SuggestedUse"}
                  left_out:
                    type: array
                    description: Requests that earned no permission
                    items: {$ref: "#/components/schemas/SuggestedUse"}
                  pins:
                    type: array
                    description: The used tools that pins apply to
                    items:
                      type: object
                      properties:
                        server: {type: string}
                        tool: {type: string}
                        state: {type: string, enum: [first_sight, vouched_for, changed, poisoned, shadow, not_listed]}
                        locked: {type: boolean}
                        why: {type: string}
                  draft: {type: string, description: A configuration in YAML; empty if nothing was used}
                  lock_file: {type: string, description: "The text of suggested-pins.json, or empty"}
                  notes: {type: array, items: {type: string}, description: "What it lacks and why, for a person"}
components:
  schemas:
    SuggestedUse:
      type: object
      properties:
        policy: {type: string}
        agent: {type: string, description: "Its address, unless it is authenticated"}
        authenticated: {type: boolean}
        server: {type: string}
        kind: {type: string, enum: [tool, method, host, other]}
        name: {type: string}
        count: {type: integer}
        last: {type: string, format: date-time}
        receipt: {type: string, description: Of the latest}
        warned: {type: integer, description: "In used: how many passed with a warning or a rewrite"}
        why: {type: string, description: In left_out}
        drafted: {type: boolean, description: "In left_out: whether other requests earned the permission"}
