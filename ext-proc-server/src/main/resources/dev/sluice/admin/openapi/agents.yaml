paths:
  /agents:
    get:
      operationId: listAgents
      summary: The agents that are declared or disabled.
      responses:
        "200":
          description: The agents, by name.
          content:
            application/json:
              schema:
                type: object
                required: [agents]
                properties:
                  agents: {type: array, items: {$ref: "#/components/schemas/Agent"}}
  /agents/{name}/disable:
    post:
      operationId: disableAgent
      summary: Refuse an agent on every replica.
      parameters:
        - $ref: "#/components/parameters/AgentName"
      responses:
        "200": {$ref: "#/components/responses/Agent"}
  /agents/{name}/enable:
    post:
      operationId: enableAgent
      summary: Admit a disabled agent again.
      parameters:
        - $ref: "#/components/parameters/AgentName"
      responses:
        "200": {$ref: "#/components/responses/Agent"}
        "409": {description: The configuration disables this agent.}
components:
  parameters:
    AgentName: {name: name, in: path, required: true, schema: {type: string, maxLength: 512}}
  responses:
    Agent:
      description: The agent as it now is.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Agent"}
  schemas:
    Agent:
      type: object
      required: [name, declared, disabled, disabled_at, api_keys, signing_keys, groups]
      properties:
        name: {type: string}
        declared: {type: boolean}
        disabled: {type: boolean}
        disabled_at: {type: [string, "null"], description: Set if it was disabled through this API.}
        api_keys: {type: integer}
        signing_keys: {type: integer}
        groups: {type: array, items: {type: string}}
