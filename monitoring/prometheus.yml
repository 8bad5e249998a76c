global:
  scrape_interval: 15s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: crewcast
    metrics_path: /q/metrics
    static_configs:
      - {targets: ["gateway:8080"], labels: {job: gateway}}
      - {targets: ["offline-contract-service:8080"], labels: {job: offline-contract-service}}
      - {targets: ["online-recruit-service:8080"], labels: {job: online-recruit-service}}
      - {targets: ["behaviour-model-service:8080"], labels: {job: behaviour-model-service}}
