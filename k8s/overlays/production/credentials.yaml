# The operators make these secrets.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/component: service}
          matchLabelKeys: [app.kubernetes.io/name]
      containers:
        - name: service
          env:
            - name: CREWCAST_DB_PASSWORD
              valueFrom: {secretKeyRef: {name: postgres-app, key: password}}
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom: {secretKeyRef: {name: crewcast-services, key: sasl.jaas.config}}
            - name: KAFKA_SSL_TRUSTSTORE_CERTIFICATES
              valueFrom: {secretKeyRef: {name: crewcast-cluster-ca-cert, key: ca.crt}}
          volumeMounts:
            - {name: postgres-ca, mountPath: /etc/postgres-ca, readOnly: true}
      volumes:
        - name: postgres-ca
          # The secret also holds the authority's key, which the services must not get.
          secret: {secretName: postgres-ca, items: [{key: ca.crt, path: ca.crt}]}
