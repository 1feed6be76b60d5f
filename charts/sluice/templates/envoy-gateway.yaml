{{- define "sluice.circuitBreaker" -}}
circuitBreaker:
  maxConnections: {{ int .maxRequests }}
  maxPendingRequests: {{ int .maxRequests }}
  maxParallelRequests: {{ int .maxRequests }}
{{- end }}

{{- if .Values.envoyGateway.enabled }}
{{- $settings := .Values.envoyGateway }}
{{- $proxy := .Values.proxy }}
{{- $service := include "sluice.fullname" . }}
{{- $gatewayNamespace := $settings.gateway.namespace | default .Release.Namespace }}
{{- $gateway := dict "group" "gateway.networking.k8s.io" "kind" "Gateway" "name" $settings.gateway.name }}
{{- with $settings.gateway.sectionName }}
{{- $_ := set $gateway "sectionName" . }}
{{- end }}

{{- /* A policy can only target what is in its own namespace. */}}
{{- $targets := dict }}
{{- range $settings.httpRoutes }}
{{- $namespace := .namespace | default $.Release.Namespace }}
{{- $route := dict "group" "gateway.networking.k8s.io" "kind" "HTTPRoute" "name" .name }}
{{- $_ := append (dig $namespace list $targets) $route | set $targets $namespace }}
{{- else }}
{{- $_ := set $targets $gatewayNamespace (list $gateway) }}
{{- end }}

{{- range $namespace, $targetRefs := $targets }}
{{- $metadata := include "sluice.metadata" (dict "root" $ "component" "gateway" "namespace" $namespace) }}
---
apiVersion: gateway.envoyproxy.io/v1alpha1
kind: EnvoyExtensionPolicy
metadata: {{- $metadata | nindent 2 }}
spec:
  targetRefs: {{- toYaml $targetRefs | nindent 4 }}
  {{- if $settings.httpRoutes }}
  mergeType: StrategicMerge
  {{- end }}
  extProc:
    - backendRefs:
        - {name: {{ quote $service }}, namespace: {{ quote $.Release.Namespace }}, port: 9002}
      failOpen: false
      statusOnError: 503
      messageTimeout: {{ int $proxy.messageTimeoutSeconds }}s
      processingMode:
        request:
          body: Buffered
          attributes:
            - source.address
            - connection.uri_san_peer_certificate
            - connection.dns_san_peer_certificate
            - connection.subject_peer_certificate
            - connection.peer_certificate_valid
            - xds.route_name
            - xds.route_metadata
        response:
          body: FullDuplexStreamed
      metadata:
        writableNamespaces: [sluice]
      backendSettings:
        {{- include "sluice.circuitBreaker" $proxy | nindent 8 }}
        connection: {bufferLimit: {{ int $proxy.bufferBytes }}}
        http2:
          initialStreamWindowSize: 1Mi
          initialConnectionWindowSize: 16Mi
          connectionKeepalive: {interval: 30s, timeout: 10s}
{{- if $settings.backendTrafficPolicy }}
---
apiVersion: gateway.envoyproxy.io/v1alpha1
kind: BackendTrafficPolicy
metadata: {{- $metadata | nindent 2 }}
spec:
  targetRefs: {{- toYaml $targetRefs | nindent 4 }}
  {{- if $settings.httpRoutes }}
  mergeType: StrategicMerge
  {{- end }}
  timeout:
    http:
      requestTimeout: 0s
      maxStreamDuration: 0s
      streamIdleTimeout: {{ int $proxy.streamIdleTimeoutSeconds }}s
  {{- include "sluice.circuitBreaker" $proxy | nindent 2 }}
{{- end }}
{{- end }}

{{- if $settings.clientTrafficPolicy }}
---
apiVersion: gateway.envoyproxy.io/v1alpha1
kind: ClientTrafficPolicy
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "gateway" "namespace" $gatewayNamespace) | nindent 2 }}
spec:
  targetRefs: {{- list $gateway | toYaml | nindent 4 }}
  connection: {bufferLimit: {{ int $proxy.bufferBytes }}}
  http2:
    initialStreamWindowSize: {{ int $proxy.bufferBytes }}
    initialConnectionWindowSize: {{ int $proxy.bufferBytes }}
{{- end }}

{{- with omit $targets .Release.Namespace }}
---
apiVersion: gateway.networking.k8s.io/v1beta1
kind: ReferenceGrant
metadata:
  {{- include "sluice.metadata" (dict "root" $ "component" "gateway") | nindent 2 }}
spec:
  from:
    {{- range keys . | sortAlpha }}
    - {group: gateway.envoyproxy.io, kind: EnvoyExtensionPolicy, namespace: {{ quote . }}}
    {{- end }}
  to:
    - {group: "", kind: Service, name: {{ quote $service }}}
{{- end }}

{{- with .Values.tls.secretName }}
---
apiVersion: gateway.networking.k8s.io/v1
kind: BackendTLSPolicy
metadata:
  {{- include "sluice.metadata" (dict "root" $ "component" "gateway") | nindent 2 }}
spec:
  targetRefs:
    - {group: "", kind: Service, name: {{ quote $service }}, sectionName: grpc}
  validation:
    hostname: {{ include "sluice.host" $ }}
    caCertificateRefs:
      {{- $settings.caCertificateRefs | default (list (dict "group" "" "kind" "Secret" "name" .)) | toYaml | nindent 6 }}
{{- end }}
{{- end }}
