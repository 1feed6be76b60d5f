paths:
  /logs:
    get:
      operationId: listDecisions
      summary: Search decisions, or follow them as they are made
      parameters:
        - {name: since, in: query, schema: {type: string}, description: "An age such as 15m, a date, or a time"}
        - {name: until, in: query, schema: {type: string}, description: The first moment that is left out}
        - {name: agent, in: query, schema: {type: string}}
        - {name: route, in: query, schema: {type: string}}
        - {name: server, in: query, schema: {type: string}, description: "A server, or an egress domain"}
        - {name: tool, in: query, schema: {type: string}, description: Of the decision or of any finding}
        - {name: direction, in: query, schema: {type: string, enum: [request, response]}}
        - {name: action, in: query, schema: {type: string, enum: [allow, warn, rewrite, ask, block]}}
        - {name: reason, in: query, schema: {type: string}, description: Of any finding}
        - {name: receipt, in: query, schema: {type: string, format: uuid}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
        - {name: order, in: query, schema: {type: string, enum: [newest, oldest], default: newest}}
        - name: cursor
          in: query
          schema: {type: string}
          description: The next of an earlier answer, with the same filters and order
        - name: follow
          in: query
          schema: {type: string}
          description: >-
            The follow of an earlier answer, with the same filters. It gives what has arrived since, oldest
            first. A decision that comes twice has the same receipt.
      responses:
        "200":
          description: One page
          content:
            application/json:
              schema:
                type: object
                required: [decisions, more, follow, replicas, skipped_lines, notes]
                properties:
                  decisions: {type: array, items: {$ref: "#/components/schemas/LoggedDecision"}}
                  more: {type: boolean, description: Whether to ask again at once}
                  next: {type: string, description: The cursor of the next page}
                  follow: {type: string, description: The cursor for what arrives after this answer}
                  replicas:
                    type: string
                    enum: [all, one]
                    description: Whether it has the recent decisions of other replicas
                  skipped_lines: {type: integer, description: Lines of the files that are torn or not receipts}
                  notes: {type: array, items: {type: string}, description: "What it lacks and why, for a person"}
components:
  schemas:
    LoggedDecision:
      type: object
      description: What is not known is left out. Names come from traffic, and may hold any character.
      required: [time, action, monitored, findings]
      properties:
        time: {type: string, format: date-time}
        action: {type: string, enum: [allow, warn, rewrite, ask, block]}
        reason: {type: string, description: That of the first finding}
        monitored: {type: boolean, description: Whether the action was only reported}
        direction: {type: string, enum: [request, response]}
        route: {type: string}
        policy: {type: string}
        agent: {type: string}
        identity_source: {type: string}
        client_address: {type: string}
        server: {type: string}
        protocol: {type: string, enum: [a2a, llm, http, websocket], description: Left out for MCP}
        method: {type: string}
        tool: {type: string}
        receipt: {type: string}
        request_id: {type: string}
        replica: {type: string, description: The host that made a decision which came through Redis}
        findings:
          type: array
          items:
            type: object
            properties:
              reason: {type: string}
              detail: {type: string}
              rule: {type: string}
              tool: {type: string}
              path: {type: string}
              rules: {type: array, items: {type: string}}
              score: {type: integer}
              via: {type: array, items: {type: string}}
