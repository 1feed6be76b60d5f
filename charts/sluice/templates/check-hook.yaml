{{- /* Without this, a wrong policy would upgrade cleanly, be ignored, and stop the next pod from starting. */}}
{{- if .Values.checkBeforeUpgrade }}
{{- $hook := dict "helm.sh/hook" "pre-upgrade" "helm.sh/hook-delete-policy" "before-hook-creation,hook-succeeded" }}
{{- $context := dict "root" . "beforeUpgrade" true }}
{{- include "sluice.configMaps" (dict "root" . "suffix" "-check" "annotations" (merge (dict "helm.sh/hook-weight" "-1") $hook)) }}
---
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "check" "suffix" "-check") | nindent 2 }}
  annotations:
    {{- toYaml $hook | nindent 4 }}
    helm.sh/hook-output-log-policy: hook-failed
spec:
  backoffLimit: 0
  activeDeadlineSeconds: 240
  template:
    metadata:
      labels: {{- include "sluice.podLabels" (list . "check" (dict "sidecar.istio.io/inject" "false")) | nindent 8 }}
    spec:
      {{- include "sluice.podBasics" . | nindent 6 }}
      {{- if not .Values.serviceAccount.create }}
      serviceAccountName: {{ include "sluice.serviceAccountName" . | quote }}
      {{- end }}
      securityContext: {{- toYaml .Values.podSecurityContext | nindent 8 }}
      restartPolicy: Never
      containers:
        - name: check
          args: [check]
          {{- include "sluice.containerBasics" . | nindent 10 }}
          {{- include "sluice.configured" $context | nindent 10 }}
      volumes: {{- include "sluice.volumes" $context | nindent 8 }}
{{- end }}
