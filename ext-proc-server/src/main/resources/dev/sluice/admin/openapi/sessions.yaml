paths:
  /sessions:
    get:
      operationId: listSessions
      summary: List the sessions
      parameters:
        - name: tier
          in: query
          description: Only those in this tier. `normal` means `none`.
          schema: {type: string, enum: [none, soft, hard, drain, normal]}
      responses:
        "200":
          description: The sessions, in the order of their keys.
          content:
            application/json:
              schema:
                type: object
                required: [sessions, count]
                properties:
                  sessions: {type: array, items: {$ref: "#/components/schemas/Session"}}
                  count: {type: integer}
  /sessions/{key}:
    get:
      operationId: inspectSession
      summary: Show a session and its last 20 events
      parameters:
        - {name: key, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The session.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SessionDetail"}
  /sessions/{key}/explain:
    get:
      operationId: explainSession
      summary: Say why a session is in its tier
      parameters:
        - {name: key, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The trigger, the evidence, and the next step down.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SessionExplanation"}
  /sessions/{key}/airlock:
    post:
      operationId: setAirlockTier
      summary: Set a session's tier, which no timer then lowers
      parameters:
        - {name: key, in: path, required: true, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [tier]
              additionalProperties: false
              properties:
                tier: {type: string, enum: [none, soft, hard, drain, normal]}
      responses:
        "200":
          description: The move. One to `none`, or down to `soft`, also sets the score to zero.
          content:
            application/json:
              schema:
                type: object
                required: [key, previous_tier, new_tier, changed]
                properties:
                  key: {type: string}
                  previous_tier: {$ref: "#/components/schemas/AirlockTier"}
                  new_tier: {$ref: "#/components/schemas/AirlockTier"}
                  changed: {type: boolean}
  /sessions/{key}/reset:
    post:
      operationId: resetSession
      summary: Forget a session's tier, score, history, flow labels and sequences
      parameters:
        - {name: key, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: What the session had.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ClearedSession"
                required: [reset]
                properties:
                  reset: {const: true}
  /sessions/{key}/terminate:
    post:
      operationId: terminateSession
      summary: Reset a session, and cut its open streams on every replica
      parameters:
        - {name: key, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: What the session had.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ClearedSession"
                required: [terminated, previous_tier]
                properties:
                  terminated: {const: true}
                  previous_tier: {$ref: "#/components/schemas/AirlockTier"}
components:
  schemas:
    AirlockTier: {type: string, enum: [none, soft, hard, drain]}
    EscalationLevel: {type: string, enum: [normal, elevated, high, critical]}
    SessionTime:
      type: string
      format: date-time
      description: A time that is not set is `0001-01-01T00:00:00Z`.
    Session:
      type: object
      required: [key, agent, client_ip, kind, threat_score, escalation_level, block_all, airlock_tier,
        taint_level, contaminated, last_activity]
      properties:
        key: {type: string}
        agent: {type: string, description: Empty for a caller that has only an address.}
        client_ip: {type: string}
        kind: {const: identity}
        current_task_id: {type: string}
        current_task_label: {type: string}
        threat_score: {type: number}
        escalation_level: {$ref: "#/components/schemas/EscalationLevel"}
        block_all: {type: boolean, description: Whether the tier is `hard` or `drain`.}
        airlock_tier: {$ref: "#/components/schemas/AirlockTier"}
        taint_level: {type: string}
        contaminated: {type: boolean}
        last_activity: {$ref: "#/components/schemas/SessionTime"}
    SessionDetail:
      $ref: "#/components/schemas/Session"
      required: [airlock_entered_at, in_flight, escalation_level_int, auto_recover_at, adaptive_scopes,
        recent_events]
      properties:
        airlock_entered_at: {$ref: "#/components/schemas/SessionTime"}
        in_flight: {type: integer, description: Its open exchanges on the replica that answers.}
        escalation_level_int: {type: integer, minimum: 0, maximum: 3}
        auto_recover_at:
          $ref: "#/components/schemas/SessionTime"
          description: When timers will let its calls through again.
        recover_hint: {type: string}
        adaptive_scopes: {type: array, maxItems: 0}
        recent_events:
          type: array
          items:
            type: object
            required: [at, kind, target, detail, severity, score]
            properties:
              at: {$ref: "#/components/schemas/SessionTime"}
              kind:
                type: string
                enum: [block, redact, anomaly, airlock_enter, airlock_deescalate, airlock_override,
                  reset, terminate]
              target: {type: string, description: "The tool, the method, or the new tier."}
              detail: {type: string}
              severity: {type: string, enum: [info, warn, critical]}
              score: {type: number, description: The points that it added.}
    SessionExplanation:
      type: object
      required: [key, tier, reason, entered_at, escalation_level, escalation_level_int, threat_score,
        evidence_at, next_deescalation_at]
      properties:
        taint_level: {type: string}
        finding_kinds:
          type: array
          items: {type: string}
          description: The block reasons among its recent events.
        key: {type: string}
        tier: {$ref: "#/components/schemas/AirlockTier"}
        reason: {type: string}
        trigger: {type: string, enum: [on_elevated, on_high, on_critical, timer, manual]}
        trigger_source: {type: string, enum: [airlock_triggers, airlock_timers, admin_api]}
        entered_at: {$ref: "#/components/schemas/SessionTime"}
        elapsed_in_tier_ns: {type: integer}
        escalation_level: {$ref: "#/components/schemas/EscalationLevel"}
        escalation_level_int: {type: integer, minimum: 0, maximum: 3}
        threat_score: {type: number}
        evidence_kind: {type: string, enum: [block, redact, anomaly]}
        evidence_target: {type: string}
        evidence_detail: {type: string, description: "The reason, the rule and the receipt id."}
        evidence_at: {$ref: "#/components/schemas/SessionTime"}
        next_deescalation_tier: {$ref: "#/components/schemas/AirlockTier"}
        next_deescalation_at: {$ref: "#/components/schemas/SessionTime"}
    ClearedSession:
      type: object
      required: [key, previous_level, previous_score, ip_state_cleared, cee_state_cleared]
      properties:
        key: {type: string}
        previous_level: {$ref: "#/components/schemas/EscalationLevel"}
        previous_score: {type: number}
        ip_state_cleared: {type: boolean, description: Whether the session is that of an address.}
        cee_state_cleared: {type: boolean, description: Whether it had flow labels or sequences.}
