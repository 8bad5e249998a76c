# Needs the Strimzi, CloudNativePG and KEDA operators.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: crewcast
resources:
  - namespace.yaml
  - ../../base
  - kafka.yaml
  - postgres.yaml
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
