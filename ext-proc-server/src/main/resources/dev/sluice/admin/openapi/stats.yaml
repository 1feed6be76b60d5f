paths:
  /stats:
    get:
      operationId: getStats
      summary: This replica's calls, blocks and latency over time, since its start.
      parameters:
        - {name: span, in: query, schema: {type: string, enum: [5m, 1h, 6h, 24h], default: 1h}}
      responses:
        "200":
          description: The figures of that span.
          content:
            application/json:
              schema:
                type: object
                required: [span, step_seconds, counted_since, steps, total, agents, tools, reasons]
                properties:
                  span: {type: string}
                  step_seconds: {type: integer}
                  counted_since: {type: string, format: date-time, description: The replica's start.}
                  steps:
                    type: array
                    description: Oldest first, with none from before the start. The last is still open.
                    items:
                      $ref: "#/components/schemas/StatsFigures"
                      required: [at]
                      properties:
                        at: {type: string, format: date-time, description: When the step begins.}
                  total: {$ref: "#/components/schemas/StatsFigures"}
                  agents: {$ref: "#/components/schemas/StatsRanking"}
                  tools: {$ref: "#/components/schemas/StatsRanking"}
                  reasons: {$ref: "#/components/schemas/StatsRanking"}
components:
  schemas:
    StatsCounts:
      type: object
      required: [calls, findings, blocked, monitored]
      properties:
        calls: {type: integer, description: "Decisions about a request, whatever their action."}
        findings: {type: integer, description: "Decisions other than allow, in either direction."}
        blocked: {type: integer, description: "Blocks that were carried out, in either direction."}
        monitored: {type: integer, description: Blocks that were only reported.}
    StatsFigures:
      $ref: "#/components/schemas/StatsCounts"
      description: >-
        The quantiles are estimated from the buckets of sluice_processing_seconds, so 1000 means a second or
        more. They are left out if no body was judged.
      properties:
        p50_ms: {type: number}
        p99_ms: {type: number}
    StatsRanking:
      type: array
      maxItems: 10
      description: >-
        Agents and tools by their calls, and reasons by their findings. Names come from traffic, and are masked.
        Where a step has over 64 agents or tools, the rarest are dropped, and a count may be too low.
      items:
        $ref: "#/components/schemas/StatsCounts"
        required: [name]
        properties:
          name: {type: string}
