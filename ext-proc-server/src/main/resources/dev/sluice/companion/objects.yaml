apiVersion: v1
kind: ConfigMap
metadata:
  name: $NAME
---
apiVersion: v1
kind: Service
metadata:
  name: $NAME
spec:
  selector: {sluice.dev/companion: $NAME}
  # Without Redis each replica has its own counts and sessions, so a pod stays with one.
  sessionAffinity: ClientIP
  ports:
    - {name: proxy, port: 8080, targetPort: proxy}
---
# Who may use the companion, and so take the workload's identity; and where it may go.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: $NAME
spec:
  podSelector:
    matchLabels: {sluice.dev/companion: $NAME}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 8080, protocol: TCP}]
      from:
        - podSelector:
            matchLabels: {sluice.dev/egress-via: $NAME}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
# The workload may reach its companion. Any other policy that selects its pods adds to this.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: $NAME-workload
spec:
  podSelector:
    matchLabels: {sluice.dev/egress-via: $NAME}
  policyTypes: [Egress]
  egress:
    - ports: [{port: 8080, protocol: TCP}]
      to:
        - podSelector:
            matchLabels: {sluice.dev/companion: $NAME}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: $NAME
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {sluice.dev/companion: $NAME}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: $NAME
spec:
  replicas: 2
  selector:
    matchLabels: {sluice.dev/companion: $NAME}
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  template:
    metadata:
      labels: {sluice.dev/companion: $NAME}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 50
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {sluice.dev/companion: $NAME}
      containers:
        - name: sluice
          image: sluice
          args: [serve]
          env:
            - {name: JAVA_TOOL_OPTIONS, value: "-XX:MaxRAMPercentage=50"}
            - {name: SLUICE_CONFIG, value: /etc/sluice/config/sluice.yaml}
            # Whoever reaches this port can speak for the workload, so only this pod's Envoy does.
            - {name: SLUICE_LISTEN, value: "127.0.0.1:9002"}
            - {name: SLUICE_ADMIN_LISTEN, value: "0.0.0.0:9003"}
            - {name: SLUICE_DATA_DIR, value: /var/lib/sluice}
          ports:
            - {name: http-admin, containerPort: 9003}
          startupProbe:
            httpGet: {path: /readyz, port: http-admin}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          readinessProbe:
            httpGet: {path: /readyz, port: http-admin}
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            httpGet: {path: /healthz, port: http-admin}
            timeoutSeconds: 5
            failureThreshold: 6
          # Time for the Service to drop this pod, and for its requests to finish.
          lifecycle:
            preStop: {sleep: {seconds: 20}}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /etc/sluice/config, readOnly: true}
            - {name: data, mountPath: /var/lib/sluice}
            - {name: tmp, mountPath: /tmp}
        - name: envoy
          image: envoy
          command: [envoy, --config-path, /etc/envoy/envoy.yaml, --disable-hot-restart, --concurrency, "2"]
          ports:
            - {name: proxy, containerPort: 8080}
          readinessProbe:
            tcpSocket: {port: proxy}
            periodSeconds: 5
          lifecycle:
            preStop: {sleep: {seconds: 20}}
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /etc/envoy, readOnly: true}
      volumes:
        - {name: config, configMap: {name: $NAME}}
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
