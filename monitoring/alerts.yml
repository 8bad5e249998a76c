groups:
  - name: crewcast
    rules:
      - alert: PlanHasDrifted
        expr: max by (site) (crewcast_risk_drifted) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }} falls short more often than its plan promised. Plan again."
      - alert: RenewalNeedsAttention
        expr: max by (site) (crewcast_renewal_alert) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }} has run out of workers or budget, or its contracts are not renewed. Its page in the console says which."
      - alert: RoundsAreAtRisk
        expr: max by (site) (crewcast_rounds_at_risk) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }} has {{ $value }} coming rounds over their limit. Its roster says which, and whom to ask."
      - alert: TasksGoUncovered
        expr: >-
          sum by (site) (increase(crewcast_task_rounds_total{covered="false"}[6h]))
          / sum by (site) (increase(crewcast_task_rounds_total[6h])) > 0.05
        labels: {severity: warning}
        annotations:
          summary: "More than 5% of tasks at {{ $labels.site }} went uncovered. Look at its budgets and its crowd."
      - alert: ConsumerLags
        expr: max by (job, topic) (crewcast_consumer_lag) > 20000
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} is behind on {{ $labels.topic }}. Nothing is lost, but offers go out late."
      - alert: OutboxIsStuck
        expr: max by (job) (crewcast_outbox_age_seconds) > 30
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} cannot publish. Look at Kafka."
      - alert: WavesFallBack
        expr: sum by (cause) (increase(crewcast_wave_fallbacks_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Waves were decided without their usual {{ $labels.cause }}. Each round's decisions say why."
      - alert: DeadLetters
        expr: sum by (topic) (increase(crewcast_dead_letters_total[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: "Records of {{ $labels.topic }} could not be processed. See GET /v1/dead-letters."
      - alert: NoInstanceRunsRounds
        expr: absent(crewcast_events_total)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "No online service is being scraped. Rounds wait until one is back."
