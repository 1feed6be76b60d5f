{{- define "sluice.name" -}}
{{ .Values.nameOverride | default .Chart.Name | trunc 63 | trimSuffix "-" }}
{{- end }}

{{/* At most 46 characters: a StatefulSet's name may have 52, and Redis's adds "-redis". */}}
{{- define "sluice.fullname" -}}
{{- $name := include "sluice.name" . }}
{{- $joined := contains $name .Release.Name | ternary .Release.Name (printf "%s-%s" .Release.Name $name) }}
{{- $full := .Values.fullnameOverride | default $joined | replace "." "-" }}
{{- if gt (len $full) 46 }}
{{- printf "%s-%s" (trunc 39 $full | trimSuffix "-") (sha256sum $full | trunc 6) }}
{{- else }}
{{- $full }}
{{- end }}
{{- end }}

{{- define "sluice.host" -}}
{{ include "sluice.fullname" . }}.{{ .Release.Namespace }}.svc.{{ .Values.clusterDomain }}
{{- end }}

{{- define "sluice.inspectionScheme" -}}
{{ empty .Values.tls.secretName | ternary "http" "https" }}
{{- end }}

{{- define "sluice.serviceAccountName" -}}
{{ .Values.serviceAccount.name | default (.Values.serviceAccount.create | ternary (include "sluice.fullname" .) "default") }}
{{- end }}

{{/* Takes (list ROOT COMPONENT). */}}
{{- define "sluice.selector" -}}
app.kubernetes.io/name: {{ include "sluice.name" (first .) | quote }}
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{/* Without versions, so that a new chart alone replaces no pod. Takes (list ROOT COMPONENT MORE). */}}
{{- define "sluice.podLabels" -}}
{{- $selector := include "sluice.selector" (initial .) | fromYaml }}
{{- merge $selector (last .) (first .).Values.commonLabels | toYaml }}
{{- end }}

{{/* Takes (dict "root" "component"), and optionally "suffix", "namespace" and "labels". */}}
{{- define "sluice.metadata" -}}
{{- $root := .root }}
{{- $release := dict
  "app.kubernetes.io/version" $root.Chart.AppVersion
  "app.kubernetes.io/managed-by" $root.Release.Service
  "helm.sh/chart" (printf "%s-%s" $root.Chart.Name $root.Chart.Version | replace "+" "_") -}}
name: {{ print (include "sluice.fullname" $root) (.suffix | default "") | quote }}
namespace: {{ .namespace | default $root.Release.Namespace | quote }}
labels:
  {{- include "sluice.podLabels" (list $root .component (merge $release (.labels | default dict))) | nindent 2 }}
{{- end }}
