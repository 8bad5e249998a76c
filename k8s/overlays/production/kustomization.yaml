# Needs Strimzi 0.49, CloudNativePG 1.28 with its Barman Cloud plugin, and KEDA 2.10, or later ones.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: crewcast
resources:
  - namespace.yaml
  - ../../base
  - ../../edge/gateway-api # or ../../edge/ingress
  - kafka.yaml
  - postgres.yaml
  - backup.yaml
  - scaling.yaml
replicas:
  - {name: gateway, count: 2}
  - {name: offline-contract-service, count: 2}
  - {name: behaviour-model-service, count: 2}
patches:
  - path: credentials.yaml
    target: {kind: Deployment}
configMapGenerator:
  - name: crewcast
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=crewcast-kafka-bootstrap:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - DATABASE_SERVER=postgres-rw:5432
      - CREWCAST_DB_SSL_MODE=verify-full
      - CREWCAST_DB_CA_FILE=/etc/postgres-ca/ca.crt
      # On a Kafka cluster that other installations use too, give each its own, such as "pilot."
      - CREWCAST_TOPIC_PREFIX=
# The prefix goes before each name that the Kafka user's rights and the autoscaler hold.
replacements:
  - source: {kind: ConfigMap, name: crewcast, fieldPath: data.CREWCAST_TOPIC_PREFIX}
    targets:
      - select: {kind: KafkaUser}
        fieldPaths: [spec.authorization.acls.*.resource.name]
        options: {delimiter: crewcast., index: 0}
      - select: {kind: ScaledObject}
        fieldPaths: [spec.triggers.0.metadata.topic, spec.triggers.0.metadata.consumerGroup]
        options: {delimiter: crewcast., index: 0}
