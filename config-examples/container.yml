# A container: one JSON object on each line of standard output, for the platform to collect.
logging:
  level: ${LOG_LEVEL:-INFO}
  loggers: ${LOG_LEVELS:-{}}      # such as LOG_LEVELS='{com.example: DEBUG}'
  shutdownTimeout: 10s            # keep it below the platform's grace period
  masks:
    - keys: [password, authorization, token, secret]
  appenders:
    - type: console
      layout:
        type: logstash            # or ecs, gcp, gelf, json
        additionalFields:
          service: ${SERVICE_NAME:-shop}
