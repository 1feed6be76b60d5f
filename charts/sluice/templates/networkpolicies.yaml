{{- if .Values.networkPolicy.enabled }}
{{- $policy := .Values.networkPolicy }}
{{- $peers := dict "9002" $policy.processorFrom "9003" $policy.adminFrom }}
{{- if .Values.companion.enabled }}
{{- $workload := dict "sluice.dev/egress-via" (include "sluice.fullname" .) }}
{{- $_ := dict "podSelector" (dict "matchLabels" $workload) | list | set $peers "8080" }}
{{- end }}
{{- if .Values.inspection.enabled }}
{{- $_ := set $peers "9004" $policy.inspectionFrom }}
{{- end }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "processor") | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "sluice.selector" (list . "processor") | nindent 6 }}
  policyTypes: [Ingress{{ if $policy.egress }}, Egress{{ end }}]
  ingress:
    {{- range $port, $from := $peers }}
    {{- /* A rule with no peers would admit everybody. */}}
    {{- if $from }}
    - ports: [{port: {{ $port }}}]
      from: {{- toYaml $from | nindent 8 }}
    {{- end }}
    {{- end }}
    - ports: [{port: 9002}, {port: 9003}]
      from:
        - podSelector:
            matchLabels: {{- include "sluice.selector" (list . "test") | nindent 14 }}
    {{- with $policy.extraIngress }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
  {{- if $policy.egress }}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    {{- if .Values.redis.bundled.enabled }}
    - ports: [{port: 6379}]
      to:
        - podSelector:
            matchLabels: {{- include "sluice.selector" (list . "redis") | nindent 14 }}
    {{- end }}
    {{- toYaml $policy.egress | nindent 4 }}
  {{- end }}
{{- if .Values.redis.bundled.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "redis" "suffix" "-redis") | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "sluice.selector" (list . "redis") | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 6379}]
      from:
        - podSelector:
            matchLabels: {{- include "sluice.selector" (list . "processor") | nindent 14 }}
{{- end }}
{{- end }}
