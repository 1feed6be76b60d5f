# Envoy in front of one MCP server, with Sluice inspecting both directions.
#   agent -> 127.0.0.1:8080 -> MCP server at 127.0.0.1:3001; Sluice at 127.0.0.1:9002
# "sluice up" runs this file with your addresses in it. docs/envoy.md explains the settings.
static_resources:
  listeners:
    - name: mcp
      address:
        socket_address: {address: 127.0.0.1, port_value: 8080}
      # A request is buffered whole, so this and the HTTP/2 window match Sluice's 16 MiB limit.
      per_connection_buffer_limit_bytes: 16777216
      filter_chains:
        - filters:
            - name: envoy.filters.network.http_connection_manager
              typed_config:
                "@type": type.googleapis.com/envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager
                stat_prefix: mcp
                http2_protocol_options:
                  initial_stream_window_size: 16777216
                # Otherwise a client could choose its own address with X-Forwarded-For.
                use_remote_address: true
                # An SSE stream may be quiet for a long time.
                stream_idle_timeout: 3600s
                route_config:
                  virtual_hosts:
                    - name: mcp
                      domains: ["*"]
                      routes:
                        - name: mcp
                          match: {prefix: /}
                          route:
                            cluster: mcp_server
                            # The default, 15 s, would cut SSE streams.
                            timeout: 0s
                http_filters:
                  - name: envoy.filters.http.ext_proc
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExternalProcessor
                      grpc_service:
                        envoy_grpc: {cluster_name: sluice}
                        # Tells Sluice of max_message_timeout, within which a call can wait for approval.
                        initial_metadata: [{key: x-sluice-max-wait, value: 3600s}]
                      failure_mode_allow: false
                      status_on_error: {code: ServiceUnavailable}
                      # Room for the largest message on a busy machine.
                      message_timeout: 10s
                      max_message_timeout: 3600s
                      processing_mode:
                        request_header_mode: SEND
                        request_body_mode: BUFFERED
                        request_trailer_mode: SEND
                        response_header_mode: SEND
                        response_body_mode: FULL_DUPLEX_STREAMED
                        response_trailer_mode: SEND
                      request_attributes:
                        - source.address
                        - connection.uri_san_peer_certificate
                        - connection.dns_san_peer_certificate
                        - connection.subject_peer_certificate
                        - connection.peer_certificate_valid
                        - xds.cluster_name
                        - xds.route_name
                        - xds.route_metadata.filter_metadata['sluice']['policy']
                      metadata_options:
                        receiving_namespaces:
                          untyped: [sluice]
                  - name: envoy.filters.http.router
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.router.v3.Router
                # Envoy itself refuses a chunked request that overflows its buffer. Say why.
                local_reply_config:
                  mappers:
                    - filter:
                        extension_filter:
                          name: envoy.access_loggers.extension_filters.cel
                          typed_config:
                            "@type": type.googleapis.com/envoy.extensions.access_loggers.filters.cel.v3.ExpressionFilter
                            expression: response.code_details == 'request_payload_too_large'
                      body:
                        inline_string: '{"jsonrpc":"2.0","id":null,"error":{"code":-31001,"message":"Blocked by Sluice: the request is over the limit of 16777216 bytes (per_connection_buffer_limit_bytes).","data":{"block_reason":"data_budget"}}}'
                      body_format_override:
                        content_type: application/json
                        text_format_source: {inline_string: "%LOCAL_REPLY_BODY%"}
                      headers_to_add:
                        - header: {key: x-pipelock-block-reason, value: data_budget}
                        - header: {key: x-pipelock-block-reason-version, value: "1"}
                        - header: {key: x-pipelock-block-reason-severity, value: warn}
                        - header: {key: x-pipelock-block-reason-retry, value: policy}
                access_log:
                  - name: envoy.access_loggers.stdout
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.access_loggers.stream.v3.StdoutAccessLog
                      log_format:
                        json_format:
                          time: "%START_TIME%"
                          client: "%DOWNSTREAM_REMOTE_ADDRESS_WITHOUT_PORT%"
                          method: "%REQ(:METHOD)%"
                          # A query can hold a session id or a key.
                          path: "%PATH(NQ:PATH)%"
                          status: "%RESPONSE_CODE%"
                          details: "%RESPONSE_CODE_DETAILS%"
                          duration_ms: "%DURATION%"
                          route: "%ROUTE_NAME%"
                          sluice: "%DYNAMIC_METADATA(sluice)%"
  clusters:
    - name: mcp_server
      type: STATIC
      connect_timeout: 5s
      # Each open SSE stream counts against these; the defaults are 1024.
      circuit_breakers:
        thresholds:
          - {max_connections: 100000, max_pending_requests: 100000, max_requests: 100000}
      load_assignment:
        cluster_name: mcp_server
        endpoints:
          - lb_endpoints:
              - endpoint:
                  address:
                    socket_address: {address: 127.0.0.1, port_value: 3001}
    - name: sluice
      type: STATIC
      connect_timeout: 5s
      circuit_breakers:
        thresholds:
          - {max_connections: 100000, max_pending_requests: 100000, max_requests: 100000}
      typed_extension_protocol_options:
        envoy.extensions.upstreams.http.v3.HttpProtocolOptions:
          "@type": type.googleapis.com/envoy.extensions.upstreams.http.v3.HttpProtocolOptions
          explicit_http_config:
            http2_protocol_options:
              connection_keepalive: {interval: 30s, timeout: 10s}
      # A replica that is warming up or draining gets no new streams.
      health_checks:
        - grpc_health_check: {}
          interval: 1s
          no_traffic_interval: 1s
          timeout: 5s
          healthy_threshold: 1
          unhealthy_threshold: 1
      load_assignment:
        cluster_name: sluice
        endpoints:
          - lb_endpoints:
              - endpoint:
                  address:
                    socket_address: {address: 127.0.0.1, port_value: 9002}
