apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: online-recruit-service
spec:
  scaleTargetRef: {name: online-recruit-service}
  # Never to zero: deadlines and schedules need an instance even when no event is waiting.
  minReplicaCount: 2
  # Each has two consumers, and the topic has 12 partitions.
  maxReplicaCount: 6
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: crewcast-kafka-bootstrap.crewcast.svc:9093
        topic: crewcast.worker-events
        consumerGroup: crewcast.worker-events.online-recruit-service
        lagThreshold: "5000"
        offsetResetPolicy: earliest
        sasl: scram_sha512
        tls: enable
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: kafka
spec:
  secretTargetRef:
    - {parameter: username, name: kafka-username, key: username}
    - {parameter: password, name: crewcast-services, key: password}
    - {parameter: ca, name: crewcast-cluster-ca-cert, key: ca.crt}
---
# KEDA reads a user's name only from a secret. This is the name of the KafkaUser, and no secret.
apiVersion: v1
kind: Secret
metadata:
  name: kafka-username
stringData:
  username: crewcast-services
