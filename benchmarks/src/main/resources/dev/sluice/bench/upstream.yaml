# An MCP server that costs next to nothing: an Envoy that reads each request and gives one answer.
static_resources:
  listeners:
    - address:
        socket_address: {address: 127.0.0.1, port_value: PORT}
      filter_chains:
        - filters:
            - name: envoy.filters.network.http_connection_manager
              typed_config:
                "@type": type.googleapis.com/envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager
                stat_prefix: upstream
                route_config:
                  virtual_hosts:
                    - name: upstream
                      domains: ["*"]
                      response_headers_to_add:
                        - header: {key: content-type, value: application/json}
                          append_action: OVERWRITE_IF_EXISTS_OR_ADD
                      routes:
                        - match: {prefix: /}
                          direct_response: {status: 200, body: {inline_string: ANSWER}}
                http_filters:
                  - name: envoy.filters.http.buffer
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.buffer.v3.Buffer
                      max_request_bytes: 1048576
                  - name: envoy.filters.http.router
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.router.v3.Router
