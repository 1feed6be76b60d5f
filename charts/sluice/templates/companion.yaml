{{- if .Values.companion.enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "processor" "suffix" "-envoy") | nindent 2 }}
data: {{- dict "envoy.yaml" .Values.companion.envoyConfig | toYaml | nindent 2 }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "workload" "suffix" "-workload") | nindent 2 }}
spec:
  podSelector:
    matchLabels: {sluice.dev/egress-via: {{ include "sluice.fullname" . | quote }}}
  policyTypes: [Egress]
  egress:
    - ports: [{port: 8080, protocol: TCP}]
      to:
        - podSelector:
            matchLabels: {{- include "sluice.selector" (list . "processor") | nindent 14 }}
    {{- with .Values.companion.workloadEgress }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
{{- end }}
