apiVersion: 1
providers:
  - {name: Crewcast, type: file, options: {path: /etc/grafana/dashboards}}
