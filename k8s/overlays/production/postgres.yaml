apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: postgres
spec:
  instances: 3
  # The major version that the tests use. Without this, each release of the operator would choose its own.
  imageName: ghcr.io/cloudnative-pg/postgresql:17-standard-trixie
  plugins:
    - name: barman-cloud.cloudnative-pg.io
      isWALArchiver: true
      parameters: {barmanObjectName: backups}
  storage: {size: 100Gi}
  resources:
    requests: {cpu: "2", memory: 4Gi}
    limits: {memory: 4Gi}
  postgresql:
    # A failover must not lose a commit: its Kafka offset has been saved, so it would not come again.
    # Each commit reaches one replica, and the quorum lets a failover go ahead only if that one is among the candidates.
    synchronous: {method: any, number: 1, failoverQuorum: true}
    parameters:
      max_connections: "400"
      shared_buffers: 1GB
      jit: "off"
  bootstrap:
    initdb:
      database: gateway
      owner: crewcast
      postInitSQL:
        - create database offline owner crewcast
        - create database online owner crewcast
        - create database behaviour owner crewcast
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: postgres
spec:
  podSelector:
    matchLabels: {cnpg.io/cluster: postgres}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/component: service}
      ports: [{port: 5432}]
    - from:
        - podSelector:
            matchLabels: {cnpg.io/cluster: postgres}
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: cnpg-system}
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
