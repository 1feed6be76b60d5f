{{- if .Values.redis.bundled.enabled }}
{{- $redis := .Values.redis.bundled }}
{{- $metadata := include "sluice.metadata" (dict "root" . "component" "redis" "suffix" "-redis") }}
{{- if include "sluice.generatesRedisPassword" . }}
---
apiVersion: v1
kind: Secret
metadata: {{- $metadata | nindent 2 }}
data:
  password: {{ include "sluice.redisPassword" . | b64enc | quote }}
{{- end }}
---
apiVersion: v1
kind: Service
metadata: {{- $metadata | nindent 2 }}
spec:
  selector: {{- include "sluice.selector" (list . "redis") | nindent 4 }}
  ports:
    - {name: tcp-redis, port: 6379, targetPort: tcp-redis}
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {{- $metadata | nindent 2 }}
spec:
  replicas: 1
  serviceName: {{ include "sluice.fullname" . }}-redis
  # Otherwise a pod that never became ready would hold up its own repair.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {{- include "sluice.selector" (list . "redis") | nindent 6 }}
  {{- if $redis.persistence.enabled }}
  {{- include "sluice.claimTemplates" $redis.persistence | nindent 2 }}
  {{- end }}
  template:
    metadata:
      labels: {{- include "sluice.podLabels" (list . "redis" dict) | nindent 8 }}
      {{- if include "sluice.generatesRedisPassword" . }}
      annotations:
        checksum/redis-password: {{ include "sluice.redisPassword" . | sha256sum | quote }}
      {{- end }}
    spec:
      {{- include "sluice.podBasics" . | nindent 6 }}
      securityContext: {{- toYaml $redis.podSecurityContext | nindent 8 }}
      containers:
        - name: redis
          image: {{ quote $redis.image }}
          command: [redis-server]
          args:
            - --requirepass
            - $(REDISCLI_AUTH)
            - --maxmemory
            - {{ quote $redis.maxMemory }}
            - --maxmemory-policy
            - noeviction
            - --appendonly
            - {{ $redis.persistence.enabled | ternary "yes" "no" | quote }}
            - --save
            - ""
          workingDir: /data
          env:
            - name: REDISCLI_AUTH
              valueFrom:
                secretKeyRef: {{ include "sluice.redisPasswordRef" . }}
          ports:
            - {name: tcp-redis, containerPort: 6379}
          readinessProbe:
            exec:
              command: [redis-cli, -e, ping]
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            tcpSocket: {port: tcp-redis}
            failureThreshold: 6
          securityContext: {{- toYaml .Values.securityContext | nindent 12 }}
          resources: {{- toYaml $redis.resources | nindent 12 }}
          volumeMounts:
            - {name: data, mountPath: /data}
      {{- if not $redis.persistence.enabled }}
      volumes:
        - {name: data, emptyDir: {}}
      {{- end }}
{{- end }}
