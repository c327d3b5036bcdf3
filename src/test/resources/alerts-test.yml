# For `promtool test rules`: each rule fires for its fault, and none for a healthy appender.
rule_files: [../../../docs/monitoring/alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'sluice_appender_drops_total{appender="bad", reason="full"}', values: 0+5x15}
      - {series: 'sluice_appender_drops_total{appender="good", reason="rate"}', values: 0+5x15}
      - {series: 'sluice_appender_failed_total{appender="bad"}', values: 0+1x15}
      - {series: 'sluice_appender_failed_total{appender="good"}', values: 3+0x15}
      - {series: 'sluice_appender_queue_depth{appender="bad"}', values: 90+0x15}
      - {series: 'sluice_appender_queue_capacity{appender="bad"}', values: 100+0x15}
      - {series: 'sluice_appender_queue_depth{appender="good"}', values: 0+0x15}
      - {series: 'sluice_appender_queue_capacity{appender="good"}', values: 0+0x15}
      - {series: 'sluice_appender_blocked_nanos_total{appender="bad"}', values: 0+30000000000x15}
      - {series: 'sluice_appender_blocked_nanos_total{appender="good"}', values: 0+1000000x15}
      - {series: 'sluice_appender_spool_age{appender="bad"}', values: 0+60x15}
      - {series: 'sluice_appender_spool_age{appender="good"}', values: 1+0x15}
    promql_expr_test:
      - expr: count by (alertname, appender) (ALERTS{alertstate="firing"})
        eval_time: 14m
        exp_samples:
          - {labels: '{alertname="SluiceDropsEvents", appender="bad"}', value: 1}
          - {labels: '{alertname="SluiceCannotWrite", appender="bad"}', value: 1}
          - {labels: '{alertname="SluiceQueueFilling", appender="bad"}', value: 1}
          - {labels: '{alertname="SluiceBlocksCallers", appender="bad"}', value: 1}
          - {labels: '{alertname="SluiceSpoolBehind", appender="bad"}', value: 1}
