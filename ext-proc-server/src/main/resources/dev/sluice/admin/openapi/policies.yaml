paths:
  /policies:
    get:
      operationId: listPolicies
      summary: List the policies in force on this replica, and the routes that have them
      description: After a failed reload these are the old ones, and /status says so.
      responses:
        "200":
          description: The routes that the configuration maps, and those with a decision since this replica started
          content:
            application/json:
              schema:
                type: object
                required: [policies, routes, routes_truncated]
                properties:
                  policies: {type: array, items: {$ref: "#/components/schemas/PolicySummary"}}
                  routes: {type: array, items: {$ref: "#/components/schemas/PolicyOfRoute"}}
                  routes_truncated: {type: boolean, description: "Whether 1,000 routes were seen, after which no more are noted"}
  /policies/{name}:
    get:
      operationId: getPolicy
      summary: Show a policy's settings, after extends and presets
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: Every key of a policy, in the order of the manual
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/PolicySummary"
                  - type: object
                    required: [layers, settings]
                    properties:
                      layers: {type: array, items: {type: string}, description: In the order in which they apply}
                      settings: {type: array, items: {$ref: "#/components/schemas/PolicySetting"}}
  /explain:
    post:
      operationId: explainCall
      summary: Try a call against a policy in force, as sluice explain does
      description: It reads no stored state, asks no OPA, changes nothing, and is not recorded.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: It needs either tool or message.
              additionalProperties: false
              properties:
                route: {type: string}
                policy: {type: string, description: "If left out, the one that the configuration gives the route"}
                agent: {type: string, description: Who is taken to have authenticated with a JWT}
                groups: {type: array, items: {type: string}}
                scopes: {type: array, items: {type: string}}
                claims: {type: [object, string], description: "An object, or its JSON text"}
                address: {type: string, description: The client's IP address}
                server: {type: string, description: The route's cluster}
                url: {type: string, description: What the client asks the gateway for. It is not contacted.}
                tool: {type: string}
                arguments: {type: [object, string], description: "An object, or its JSON text"}
                message: {type: [object, array, string], description: "A JSON-RPC request or batch, or its JSON text"}
      responses:
        "200":
          description: The verdict
          content:
            application/json:
              schema:
                type: object
                required: [action, reason, rules, policy, mode, agent, roles, skipped, findings]
                properties:
                  action: {type: string, enum: [allow, warn, rewrite, ask, block]}
                  reason: {type: [string, "null"]}
                  rules:
                    type: array
                    items: {type: string}
                    description: Those that found fault with the call, or else those that allowed it
                  policy: {type: string}
                  mode: {type: string, enum: [enforce, monitor]}
                  agent: {type: [string, "null"]}
                  roles: {type: array, items: {type: string}}
                  skipped: {type: array, items: {type: string}, description: Keys of the policy that were not asked}
                  findings: {type: array, items: {type: object}, description: As in a decision of /logs}
components:
  schemas:
    PolicySummary:
      type: object
      required: [name, mode]
      properties:
        name: {type: string}
        mode: {type: string, enum: [enforce, monitor]}
    PolicyOfRoute:
      type: object
      description: A route that has named several policies in the gateway is listed once for each.
      required: [route, policy, chosen_by]
      properties:
        route: {type: string, description: Empty if the gateway gave no name}
        policy: {type: string}
        chosen_by: {type: string, enum: [gateway, routes, name, default]}
        mode:
          type: string
          enum: [enforce, monitor]
          description: Left out if there is no such policy, and then the route's traffic is refused
        overrides: {type: string, description: "The policy under routes, if the gateway names another"}
        last_seen: {type: string, format: date-time}
    PolicySetting:
      type: object
      required: [key, description, stated, parts]
      properties:
        key: {type: string}
        description: {type: string}
        stated: {type: boolean, description: Whether any part comes from a layer other than balanced}
        parts:
          type: array
          description: None if the key has no value, and several if layers add up or are merged
          items:
            type: object
            required: [value, layer]
            properties:
              name: {type: string, description: "The path under the key, such as request"}
              value:
                type: [string, array, object]
                description: As written, with every scalar as text. Variables are not expanded, and secrets are hidden.
              layer: {type: string}
              line: {type: integer, description: That of the key in the file}
