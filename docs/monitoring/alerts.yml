# Prometheus alert rules for Sluice. docs/operating.md says how to expose the series.
groups:
  - name: sluice
    rules:
      - alert: SluiceDropsEvents
        expr: increase(sluice_appender_drops_total{reason!~"rate|unneeded"}[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }}: appender {{ $labels.appender }} drops events ({{ $labels.reason }})"
          description: "Its destination is slow or down. The service's stderr has lines that begin with 'sluice'."
      - alert: SluiceCannotWrite
        expr: increase(sluice_appender_failed_total[5m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }}: appender {{ $labels.appender }} fails to write"
          description: "Look for a full disk or a refusing destination. The cause is on the service's stderr."
      - alert: SluiceQueueFilling
        expr: sluice_appender_queue_depth / (sluice_appender_queue_capacity > 0) > 0.8
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }}: the queue of appender {{ $labels.appender }} is over 80% full"
          description: "Once it is full, callers wait or events are dropped."
      - alert: SluiceBlocksCallers
        expr: rate(sluice_appender_blocked_nanos_total[5m]) / 1e9 > 0.05
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }}: threads wait for appender {{ $labels.appender }}"
          description: "Logging is slowing the service down. Log less, or give the appender a faster destination."
      - alert: SluiceSpoolBehind
        expr: sluice_appender_spool_age > 300
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }}: events have waited over five minutes in the spool of appender {{ $labels.appender }}"
          description: "Its destination is down or slow. Nothing is lost until the spool reaches its maxSize."
