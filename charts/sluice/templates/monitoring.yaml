{{- $monitoring := .Values.monitoring }}
{{- if $monitoring.serviceMonitor.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "monitoring" "labels" $monitoring.serviceMonitor.labels) | nindent 2 }}
spec:
  selector:
    matchLabels: {{- include "sluice.selector" (list . "processor") | nindent 6 }}
  endpoints:
    {{- merge (dict "port" "http-admin" "path" "/metrics") $monitoring.serviceMonitor.endpoint | list | toYaml | nindent 4 }}
{{- end }}
{{- if $monitoring.prometheusRule.enabled }}
{{- $release := printf "job=%q, namespace=%q" (include "sluice.fullname" .) .Release.Namespace }}
{{- $group := first (.Files.Get "monitoring/alerts.yaml" | replace `job="sluice"` $release | fromYaml).groups }}
{{- $rules := list }}
{{- range $group.rules }}
{{- if not (has .alert $monitoring.prometheusRule.disabledAlerts) }}
{{- $rules = append $rules . }}
{{- end }}
{{- end }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "monitoring" "labels" $monitoring.prometheusRule.labels) | nindent 2 }}
spec:
  groups: {{- set $group "rules" $rules | list | toYaml | nindent 4 }}
{{- end }}
{{- if $monitoring.dashboard.enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "monitoring" "suffix" "-dashboard" "labels" $monitoring.dashboard.labels) | nindent 2 }}
  {{- with $monitoring.dashboard.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
data:
  sluice.json: | {{- .Files.Get "monitoring/dashboard.json" | trim | nindent 4 }}
{{- end }}
