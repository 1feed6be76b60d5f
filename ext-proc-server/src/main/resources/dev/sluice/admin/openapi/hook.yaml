paths:
  /hook:
    post:
      operationId: judgeCall
      summary: Decide on a tool call of a caller that does not speak MCP
      parameters:
        - name: wait
          in: query
          description: The most seconds to wait for an approval, in place of the policy's approvals.hold.
          schema: {type: integer, minimum: 0, maximum: 3600}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HookCall"}
      responses:
        "200":
          description: The decision, whether or not the call is allowed.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/HookAnswer"}
components:
  schemas:
    HookCall:
      type: object
      additionalProperties: false
      required: [client, tool]
      properties:
        client: {type: string, minLength: 1, maxLength: 512, description: Chooses the aliases and the policy.}
        agent: {type: [string, "null"], maxLength: 512, description: A label unless the token speaks for agents.}
        tool: {type: string, minLength: 1, maxLength: 512}
        input: {type: [object, "null"], description: The tool's arguments.}
        session_id: {type: [string, "null"], maxLength: 512, description: A label for the log.}
    HookAnswer:
      type: object
      required: [allowed, decision, reason]
      properties:
        allowed: {type: boolean, description: Whether the call may run as it was sent.}
        decision: {type: string, enum: [allow, warn, redact, ask, block]}
        reason: {type: string, description: A block reason. Empty if nothing was found.}
        message: {type: string, description: A sentence for a person or a model.}
        receipt: {type: string, description: The id of the decision in the log.}
        input: {type: object, description: "After redact, the arguments with which the call may run."}
        would: {type: string, enum: [redact, ask, block], description: "In monitor mode, what enforcing would decide."}
        retry: {type: string, description: The reason's retry hint.}
        retry_after: {type: integer, description: Seconds after which a retry may pass.}
