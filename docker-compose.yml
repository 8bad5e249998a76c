# First: ./crewcast secrets > .env
# Then:  docker compose up --build, with --profile monitoring for Prometheus and Grafana.

x-environment: &environment
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  CREWCAST_DB_USER: crewcast
  CREWCAST_DB_PASSWORD: ${CREWCAST_DB_PASSWORD:?run ./crewcast secrets > .env}
  # A name with no value is passed on from .env or the shell, if it is set there.
  CREWCAST_DB_SSL_MODE:
  CREWCAST_DB_CA_FILE:
  CREWCAST_JWKS:
  CREWCAST_JWT_KEYS:
  CREWCAST_JWT_ISSUER:
  CREWCAST_JWT_AUDIENCE:
  CREWCAST_JWT_CLIENT_IDS:
  CREWCAST_JWT_ROLES_CLAIM:
  CREWCAST_JWT_SITES_CLAIM:
  CREWCAST_JWT_SUBJECT_CLAIM:
  CREWCAST_OIDC_ISSUER:
  CREWCAST_OIDC_CLIENT_ID:
  CREWCAST_OIDC_SCOPE:
  CREWCAST_TOPIC_PREFIX:
  CREWCAST_PARTITIONS:
  CREWCAST_CONSUMERS:
  CREWCAST_REHEARSALS:
  CREWCAST_RATE_WORKER:
  CREWCAST_RATE_OPERATOR:
  CREWCAST_CONCURRENT_SOLVES:
  CREWCAST_WEBHOOK_ALLOW_PRIVATE:
  CREWCAST_PRIOR_REWARD:
  CREWCAST_PERFORMANCE_REGRESSION:
  CREWCAST_RETENTION_INBOX:
  CREWCAST_RETENTION_IDEMPOTENCY:
  CREWCAST_RETENTION_STREAM:
  CREWCAST_RETENTION_WEBHOOKS:
  CREWCAST_OTLP_ENDPOINT:
  CREWCAST_JSON_LOGS:

x-calling-behaviour: &calling-behaviour
  CREWCAST_BEHAVIOUR_URL: http://behaviour-model-service:8080
  CREWCAST_SERVICE_TOKEN:
  CREWCAST_SERVICE_TOKEN_FILE:
  CREWCAST_SERVICE_CLIENT_ID:
  CREWCAST_SERVICE_CLIENT_SECRET:
  CREWCAST_SERVICE_SCOPE:

x-service: &service
  restart: unless-stopped
  read_only: true
  # Uploads wait here, and snappy, zstd and OR-Tools load their native code from here.
  tmpfs: ["/tmp:mode=1777,exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    kafka: {condition: service_healthy}
    postgres: {condition: service_healthy}
  healthcheck:
    test: [CMD, curl, -fsS, "http://127.0.0.1:8080/q/health/ready"]
    interval: 5s
    timeout: 20s
    start_period: 180s

services:
  gateway:
    <<: *service
    image: crewcast/gateway:1.0.0
    build: {context: ., args: {SERVICE: gateway}}
    mem_limit: 1g
    ports: ["127.0.0.1:8080:8080"]
    environment:
      <<: *environment
      CREWCAST_DB_URL: postgresql://postgres:5432/gateway
      CREWCAST_ENCRYPTION_KEY:
      CREWCAST_PUBLIC_URL:
      CREWCAST_OFFLINE_URL: http://offline-contract-service:8080
      CREWCAST_ONLINE_URL: http://online-recruit-service:8080
      CREWCAST_BEHAVIOUR_URL: http://behaviour-model-service:8080

  offline-contract-service:
    <<: *service
    image: crewcast/offline-contract-service:1.0.0
    build: {context: ., args: {SERVICE: offline-contract-service}}
    mem_limit: 3g
    environment:
      <<: [*environment, *calling-behaviour]
      CREWCAST_DB_URL: postgresql://postgres:5432/offline
      CREWCAST_GATEWAY_URL: http://gateway:8080

  online-recruit-service:
    <<: *service
    image: crewcast/online-recruit-service:1.0.0
    build: {context: ., args: {SERVICE: online-recruit-service}}
    mem_limit: 1536m
    environment:
      <<: [*environment, *calling-behaviour]
      CREWCAST_DB_URL: postgresql://postgres:5432/online
      CREWCAST_GATEWAY_URL: http://gateway:8080

  behaviour-model-service:
    <<: *service
    image: crewcast/behaviour-model-service:1.0.0
    build: {context: ., args: {SERVICE: behaviour-model-service}}
    mem_limit: 1536m
    environment:
      <<: *environment
      CREWCAST_DB_URL: postgresql://postgres:5432/behaviour

  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # One broker has no replica, so an acknowledgement must mean that the record is on disk.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "localhost:9092", --list]
      interval: 15s
      timeout: 15s
      start_period: 60s

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: crewcast
      POSTGRES_PASSWORD: ${CREWCAST_DB_PASSWORD:?run ./crewcast secrets > .env}
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./k8s/overlays/small/databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, crewcast]
      interval: 5s
      start_period: 30s

  prometheus:
    image: prom/prometheus:v3.13.2
    profiles: [monitoring]
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:13.3.1
    profiles: [monitoring]
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
    volumes:
      - ./monitoring/grafana/datasource.yml:/etc/grafana/provisioning/datasources/crewcast.yml:ro
      - ./monitoring/grafana/provider.yml:/etc/grafana/provisioning/dashboards/crewcast.yml:ro
      - ./monitoring/grafana/dashboard.json:/etc/grafana/dashboards/crewcast.json:ro

volumes:
  kafka:
  postgres:
  prometheus:
