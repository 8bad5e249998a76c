apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: crewcast
spec:
  kafka:
    listeners:
      - name: tls
        port: 9093
        type: internal
        tls: true
        authentication: {type: scram-sha-512}
        networkPolicyPeers:
          - podSelector:
              matchLabels: {app.kubernetes.io/component: service}
          - namespaceSelector:
              matchLabels: {kubernetes.io/metadata.name: keda}
    authorization: {type: simple}
    config:
      auto.create.topics.enable: false
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
  entityOperator:
    userOperator: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels: {strimzi.io/cluster: crewcast}
spec:
  replicas: 3
  roles: [broker, controller]
  storage: {type: persistent-claim, size: 100Gi, deleteClaim: false}
  resources:
    requests: {cpu: "1", memory: 4Gi}
    limits: {memory: 4Gi}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: crewcast-services
  labels: {strimzi.io/cluster: crewcast}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: crewcast., patternType: prefix}
        operations: [Create, Describe, Read, Write]
      - resource: {type: group, name: crewcast., patternType: prefix}
        operations: [Describe, Read]
