apiVersion: v1
kind: Service
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "processor") | nindent 2 }}
  {{- with .Values.service.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  selector: {{- include "sluice.selector" (list . "processor") | nindent 4 }}
  ports:
    - {name: grpc, port: 9002, targetPort: grpc, appProtocol: grpc}
    - {name: http-admin, port: 9003, targetPort: http-admin, appProtocol: http}
    {{- if .Values.companion.enabled }}
    - {name: proxy, port: 8080, targetPort: proxy}
    {{- end }}
    {{- if .Values.inspection.enabled }}
    - {name: http-inspection, port: 9004, targetPort: http-inspection, appProtocol: {{ include "sluice.inspectionScheme" . }}}
    {{- end }}
---
# For an Envoy that finds replicas through DNS. A cluster IP would pin its connection to one.
apiVersion: v1
kind: Service
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "discovery" "suffix" "-headless") | nindent 2 }}
spec:
  clusterIP: None
  selector: {{- include "sluice.selector" (list . "processor") | nindent 4 }}
  ports:
    - {name: grpc, port: 9002, targetPort: grpc, appProtocol: grpc}
