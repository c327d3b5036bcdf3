# A whole service config. Sluice reads the logging block, and nothing else.
server:
  applicationConnectors:
    - type: http
      port: 8080

logging:
  level: ${LOG_LEVEL:-INFO}

  namedAppenders:
    audit:
      type: file
      currentLogFilename: logs/audit.log
      archive: false
      async: false
      stallTimeout: never
      layout: {type: json, timestampFormat: ISO_INSTANT}

  appenders:
    - type: console
      logFormat: "%d{HH:mm:ss.SSS} %-5level %-8X{requestId} %logger{20}: %msg%n"
    - type: file
      currentLogFilename: logs/app.log
      archivedLogFilenamePattern: logs/app-%d-%i.log.gz
      maxFileSize: 100MiB
      archivedFileCount: 14
    - {ref: audit, threshold: ERROR}

  loggers:
    org.hibernate: WARN
    com.example.audit: {level: INFO, additive: false, appenders: [audit]}
