{{- if .Values.serviceAccount.create }}
{{- $metadata := include "sluice.metadata" (dict "root" . "component" "processor") | fromYaml }}
# It has no rights. It is Sluice's identity in a mesh.
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- set $metadata "name" (include "sluice.serviceAccountName" .) | toYaml | nindent 2 }}
  {{- with .Values.serviceAccount.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
automountServiceAccountToken: false
{{- end }}
