paths:
  /approvals:
    get:
      operationId: listApprovals
      summary: List approvals, oldest first
      parameters:
        - name: state
          in: query
          schema:
            type: string
            enum: [pending, approved, denied, timed_out, used, expired, all]
            default: pending
      responses:
        "200":
          description: The approvals in that state
          content:
            application/json:
              schema:
                type: object
                required: [approvals]
                properties:
                  approvals: {type: array, items: {$ref: "#/components/schemas/Approval"}}
  /approvals/{id}:
    get:
      operationId: showApproval
      summary: Show what an approval covers
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The approval
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Approval"}
  /approvals/{id}/approve:
    post:
      operationId: approve
      summary: Let a pending call pass, once
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                accept_partial:
                  type: boolean
                  default: false
                  description: Needed if only a part of the request can be shown.
      responses:
        "200":
          description: The approval, as it now is
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Approval"}
  /approvals/{id}/deny:
    post:
      operationId: deny
      summary: Refuse a pending call, or take back an unused approval
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The approval, as it now is
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Approval"}
components:
  schemas:
    Approval:
      type: object
      description: Texts from the request are masked and may be shortened. They are for people to read, not to parse.
      properties:
        id: {type: string}
        state: {type: string, enum: [pending, approved, denied, timed_out, used, expired]}
        agent: {type: string}
        policy: {type: string}
        server: {type: string}
        http_method: {type: string}
        url: {type: string, description: "Host, path and query."}
        headers: {type: string, description: Those that the approval covers.}
        method: {type: string, description: "The JSON-RPC method, or empty."}
        tool: {type: string}
        arguments: {type: string}
        message: {type: string, description: "The rest of the message, or a body that is not JSON-RPC."}
        partial: {type: boolean, description: Whether more than plain secrets is left out.}
        hidden_bytes: {type: integer}
        created_at: {type: string, format: date-time}
        expires_at:
          type: [string, "null"]
          format: date-time
          description: When a pending approval times out, or a given one can no longer be used.
        remaining_ms:
          type: [integer, "null"]
          description: The time until then, by Sluice's clock.
        decided_by: {type: [string, "null"]}
        decided_at: {type: [string, "null"], format: date-time}
        reasons: {type: array, items: {type: string}}
        approvers:
          type: array
          items: {type: string}
          description: Who may answer. If empty, every approver.
