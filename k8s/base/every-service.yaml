apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    metadata:
      labels: {app.kubernetes.io/component: service}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/path: /q/metrics
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          ports:
            - {name: http, containerPort: 8080}
          envFrom:
            - configMapRef: {name: crewcast}
          env:
            - name: CREWCAST_DB_PASSWORD
              valueFrom: {secretKeyRef: {name: crewcast, key: CREWCAST_DB_PASSWORD}}
            # The installation's own keys. They hold beside those of a CREWCAST_OIDC_ISSUER in the config map.
            - name: CREWCAST_JWKS
              valueFrom: {secretKeyRef: {name: crewcast, key: CREWCAST_JWKS, optional: true}}
          startupProbe: {httpGet: {path: /q/health/started, port: http}, periodSeconds: 3, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /q/health/live, port: http}, timeoutSeconds: 5}
          # Requests still arrive for a while after a pod is told to stop, until every proxy has heard of it.
          lifecycle: {preStop: {exec: {command: [sleep, "10"]}}}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            # Uploads wait here, and snappy, zstd and OR-Tools load their native code from here.
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 4Gi}
