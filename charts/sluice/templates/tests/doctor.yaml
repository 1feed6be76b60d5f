apiVersion: v1
kind: Pod
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "test" "suffix" "-test" "labels" .Values.podLabels) | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "sluice.podBasics" . | nindent 2 }}
  serviceAccountName: {{ include "sluice.serviceAccountName" . | quote }}
  securityContext: {{- toYaml .Values.podSecurityContext | nindent 4 }}
  restartPolicy: Never
  containers:
    - name: doctor
      args:
        - doctor
        - --admin=http://{{ include "sluice.host" . }}:9003
        {{- if not .Values.tls.secretName }}
        - --processor={{ include "sluice.host" . }}:9002
        {{- end }}
        {{- with .Values.test.gatewayUrl }}
        - {{ print "--gateway=" . | quote }}
        {{- end }}
        {{- if .Values.test.headerSecret.name }}
        - --header=$(GATEWAY_HEADER)
        {{- end }}
      {{- include "sluice.containerBasics" . | nindent 6 }}
      env:
        - {name: JAVA_TOOL_OPTIONS, value: {{ quote .Values.javaOptions }}}
        {{- if .Values.test.headerSecret.name }}
        - name: GATEWAY_HEADER
          valueFrom:
            secretKeyRef: {{ toJson .Values.test.headerSecret }}
        {{- end }}
      volumeMounts:
        - {name: tmp, mountPath: /tmp}
  volumes:
    - {name: tmp, emptyDir: {}}
