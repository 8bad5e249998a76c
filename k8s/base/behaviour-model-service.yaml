apiVersion: apps/v1
kind: Deployment
metadata:
  name: behaviour-model-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: behaviour-model-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: behaviour-model-service}
    spec:
      containers:
        - name: service
          image: crewcast/behaviour-model-service:1.0.0
          env:
            - name: CREWCAST_DB_URL
              value: postgresql://$(DATABASE_SERVER)/behaviour
          resources:
            requests: {cpu: "500m", memory: 1536Mi}
            limits: {memory: 1536Mi}
          readinessProbe: {httpGet: {path: /q/health/ready, port: http}, timeoutSeconds: 15, periodSeconds: 15}
---
apiVersion: v1
kind: Service
metadata:
  name: behaviour-model-service
spec:
  selector: {app.kubernetes.io/name: behaviour-model-service}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: behaviour-model-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: behaviour-model-service}
