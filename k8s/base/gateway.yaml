apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: gateway}
  template:
    metadata:
      labels: {app.kubernetes.io/name: gateway}
    spec:
      containers:
        - name: service
          image: crewcast/gateway:1.0.0
          env:
            - name: CREWCAST_DB_URL
              value: postgresql://$(DATABASE_SERVER)/gateway
            - name: CREWCAST_ENCRYPTION_KEY
              valueFrom: {secretKeyRef: {name: crewcast, key: CREWCAST_ENCRYPTION_KEY, optional: true}}
          resources:
            requests: {cpu: "500m", memory: 1Gi}
            limits: {memory: 1Gi}
          # Not /ready, which is down while any service is: the gateway must stay to answer 503 with Retry-After.
          readinessProbe: {httpGet: {path: /q/health/started, port: http}}
---
apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector: {app.kubernetes.io/name: gateway}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gateway
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: gateway}
