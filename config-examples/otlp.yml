# Logs to an OpenTelemetry collector, with their trace ids. The spool keeps them on disk while it is down,
# also across a restart. Under the Java agent, set OTEL_LOGS_EXPORTER=none so that nothing is sent twice.
logging:
  level: ${LOG_LEVEL:-INFO}
  appenders:
    - type: console
      threshold: WARN
    - type: http
      name: otlp
      format: otlp
      url: ${OTEL_EXPORTER_OTLP_ENDPOINT:-http://localhost:4318}/v1/logs   # the HTTP port, not gRPC's 4317
      gzip: true
      resource:
        service.name: ${OTEL_SERVICE_NAME:-shop}
      spool:
        directory: ${SPOOL_DIR:-spool}/otlp   # one for each process, on a disk that outlasts it
        maxSize: 1GiB
