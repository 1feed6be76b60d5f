paths:
  /killswitch:
    post:
      operationId: setKillSwitch
      summary: Stop everything, one agent or one server, or lift that stop.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [active]
              properties:
                active: {type: boolean}
                agent: {type: string, maxLength: 512}
                server: {type: string, maxLength: 512}
                message: {type: string, maxLength: 200}
      responses:
        "200":
          description: Whether any source now stops what was named, and the first that does.
          content:
            application/json:
              schema:
                type: object
                required: [active, source]
                properties:
                  active: {type: boolean}
                  source: {$ref: "#/components/schemas/StopSource"}
                  message: {type: string}
  /killswitch/status:
    get:
      operationId: getKillSwitch
      summary: What this replica stops.
      responses:
        "200":
          description: The fields active, sources and message are about the stop of everything.
          content:
            application/json:
              schema:
                type: object
                required: [active, sources, stops, store_read]
                properties:
                  active: {type: boolean}
                  sources: {type: object, additionalProperties: {type: boolean}}
                  message: {type: string}
                  stops: {type: array, items: {$ref: "#/components/schemas/Stop"}}
                  store_read: {type: boolean}
components:
  schemas:
    StopSource: {type: string, enum: [config, api, signal, sentinel]}
    Stop:
      type: object
      required: [scope, name, source, message]
      properties:
        scope: {type: string, enum: [all, agent, server]}
        name: {type: string}
        source: {$ref: "#/components/schemas/StopSource"}
        message: {type: string}
        by: {type: string}
        since: {type: string, format: date-time}
