paths:
  /logs/{receipt}:
    get:
      operationId: getDecision
      summary: One decision, with what to change if it was a false alarm
      parameters:
        - {name: receipt, in: path, required: true, schema: {type: string, format: uuid}}
      responses:
        "200":
          description: The decision
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/LoggedDecision"}
                  - type: object
                    properties:
                      findings: {type: array, items: {$ref: "#/components/schemas/FindingRemedy"}}
components:
  schemas:
    FindingRemedy:
      type: object
      required: [rule_reasons, remedy]
      properties:
        rule_reasons:
          type: object
          additionalProperties: {type: string}
          description: What each of its rules looks for, if that rule is still loaded
        remedy:
          type: object
          required: [advice]
          properties:
            advice: {type: string, description: For a person}
            key: {type: string, description: Where in the configuration}
            exemption: {type: string, description: "An item of detection.exempt, as one line of YAML"}
            yaml: {type: string, description: That item with the keys that lead to it}
            page: {type: string, enum: [overview, approvals, tools, sessions, policy], description: Of the console}
