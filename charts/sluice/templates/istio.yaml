{{- if .Values.istio.enabled }}
{{- $istio := .Values.istio }}
{{- $proxy := .Values.proxy }}
{{- $gateway := eq $istio.context "GATEWAY" }}
{{- $host := include "sluice.host" . }}
---
apiVersion: networking.istio.io/v1alpha3
kind: EnvoyFilter
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "gateway" "namespace" $istio.namespace) | nindent 2 }}
spec:
  workloadSelector:
    labels: {{- toYaml $istio.workloadSelector | nindent 6 }}
  configPatches:
    - applyTo: HTTP_FILTER
      match:
        context: {{ $istio.context }}
        listener:
          {{- with $istio.port }}
          portNumber: {{ int . }}
          {{- end }}
          filterChain:
            filter:
              name: envoy.filters.network.http_connection_manager
              subFilter: {name: envoy.filters.http.router}
      patch:
        operation: INSERT_BEFORE
        value:
          name: sluice
          {{- if not $istio.inspectOtherRoutes }}
          disabled: true
          {{- end }}
          typed_config:
            "@type": type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExternalProcessor
            grpc_service:
              envoy_grpc:
                cluster_name: outbound|9002||{{ $host }}
                authority: {{ $host }}
              # Tells Sluice of max_message_timeout, within which a call can wait for approval.
              initial_metadata: [{key: x-sluice-max-wait, value: 3600s}]
            failure_mode_allow: false
            status_on_error: {code: ServiceUnavailable}
            message_timeout: {{ int $proxy.messageTimeoutSeconds }}s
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
              {{- /* A sidecar verifies every certificate, and resumes sessions, on which this is false. */}}
              {{- if $gateway }}
              - connection.peer_certificate_valid
              {{- end }}
              - xds.cluster_name
              - xds.route_name
              - xds.route_metadata.filter_metadata['sluice']['policy']
            metadata_options:
              receiving_namespaces:
                untyped: [sluice]
    - applyTo: LISTENER
      match:
        context: {{ $istio.context }}
        {{- /* A sidecar has one inbound listener for all ports, which no port number matches. */}}
        {{- if and $gateway $istio.port }}
        listener: {portNumber: {{ int $istio.port }}}
        {{- end }}
      patch:
        operation: MERGE
        value:
          per_connection_buffer_limit_bytes: {{ int $proxy.bufferBytes }}
    - applyTo: NETWORK_FILTER
      match:
        context: {{ $istio.context }}
        listener:
          {{- with $istio.port }}
          portNumber: {{ int . }}
          {{- end }}
          filterChain:
            filter: {name: envoy.filters.network.http_connection_manager}
      patch:
        operation: MERGE
        value:
          typed_config:
            "@type": type.googleapis.com/envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager
            http2_protocol_options:
              initial_stream_window_size: {{ int $proxy.bufferBytes }}
    {{- range $istio.routes }}
    - applyTo: HTTP_ROUTE
      match:
        context: {{ $istio.context }}
        routeConfiguration:
          vhost:
            {{- with .virtualHost }}
            name: {{ quote . }}
            {{- end }}
            route:
              {{- with .name }}
              name: {{ quote . }}
              {{- end }}
              action: ROUTE
      patch:
        operation: MERGE
        value:
          typed_per_filter_config:
            sluice:
              "@type": type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExtProcPerRoute
          {{- if dig "inspect" true . }}
              {{- with .policy }}
              overrides:
                grpc_initial_metadata: [{key: x-sluice-policy, value: {{ replace "%" "%%" . | quote }}}]
              {{- else }}
              overrides: {}
              {{- end }}
          route:
            timeout: 0s
            idle_timeout: {{ int $proxy.streamIdleTimeoutSeconds }}s
          {{- else }}
              disabled: true
          {{- end }}
    {{- end }}
---
apiVersion: networking.istio.io/v1
kind: DestinationRule
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "gateway") | nindent 2 }}
spec:
  host: {{ $host }}
  trafficPolicy:
    portLevelSettings:
      - port: {number: 9002}
        loadBalancer: {simple: LEAST_REQUEST}
        connectionPool:
          tcp:
            maxConnections: {{ int $proxy.maxRequests }}
            tcpKeepalive: {time: 30s, interval: 10s, probes: 3}
          http:
            http1MaxPendingRequests: {{ int $proxy.maxRequests }}
            http2MaxRequests: {{ int $proxy.maxRequests }}
        {{- with $istio.tls }}
        tls: {{- toYaml . | nindent 10 }}
        {{- end }}
{{- end }}
