paths:
  /flows:
    get:
      operationId: listFlows
      summary: List the sessions that have flow labels, trusts or a task
      responses:
        "200":
          description: The sessions, in the order of their keys
          content:
            application/json:
              schema:
                type: object
                required: [sessions, count]
                properties:
                  sessions: {type: array, items: {$ref: "#/components/schemas/SessionFlows"}}
                  count: {type: integer}
  /flows/{key}:
    get:
      operationId: getFlows
      summary: Show one session's flow labels
      parameters:
        - {name: key, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The session's labels
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SessionFlows"}
  /sessions/{key}/task:
    post:
      operationId: beginTask
      summary: Begin a new task, which clears the session's flow labels and trusts
      parameters:
        - {name: key, in: path, required: true, schema: {type: string}}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                label: {type: string, maxLength: 200}
                reason: {type: string, maxLength: 200}
      responses:
        "200":
          description: The old task and the new one
          content:
            application/json:
              schema:
                type: object
                required: [key, previous_task_id, current_task_id, taint_cleared, runtime_overrides_cleared]
                properties:
                  key: {type: string}
                  previous_task_id: {type: string}
                  current_task_id: {type: string}
                  current_task_label: {type: string}
                  taint_cleared: {type: boolean}
                  runtime_overrides_cleared: {type: integer}
  /sessions/{key}/trust:
    post:
      operationId: trustInTask
      summary: Let a session send in spite of untrusted content, within its current task
      parameters:
        - {name: key, in: path, required: true, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: It needs source_match or action_match, or both.
              additionalProperties: false
              required: [scope, expires_at]
              properties:
                scope: {type: string, enum: [task]}
                source_match: {type: string, maxLength: 200}
                action_match: {type: string, maxLength: 200}
                expires_at: {type: string, format: date-time}
                granted_by: {type: string, maxLength: 200}
                reason: {type: string, maxLength: 200}
      responses:
        "200":
          description: The trust, and the task that it ends with
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/FlowTrust"
                  - type: object
                    required: [key, scope, task_id]
                    properties:
                      key: {type: string}
                      scope: {type: string, enum: [task]}
                      task_id: {type: string}
components:
  schemas:
    SessionFlows:
      type: object
      required: [key, current_task_id, taint_level, contaminated, flow_labels, flow_trusts]
      properties:
        key: {type: string}
        current_task_id: {type: string}
        current_task_label: {type: string}
        taint_level: {type: string, enum: [trusted, external_untrusted]}
        contaminated: {type: boolean}
        flow_labels: {type: array, items: {$ref: "#/components/schemas/FlowLabel"}}
        flow_trusts: {type: array, items: {$ref: "#/components/schemas/FlowTrust"}}
    FlowLabel:
      type: object
      required: [label, tool, at, monitored]
      properties:
        label: {type: string, description: "untrusted, private, or a secrecy label"}
        tool: {type: string}
        site: {type: string, description: The scheme and host that an untrusted source was asked for}
        at: {type: string, format: date-time}
        monitored: {type: boolean, description: Whether the read was in monitor mode}
    FlowTrust:
      type: object
      required: [expires_at]
      properties:
        source_match: {type: string}
        action_match: {type: string}
        expires_at: {type: string, format: date-time}
        granted_by: {type: string}
        reason: {type: string}
