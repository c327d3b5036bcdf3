# A folder for each tenant, chosen by MDC.put("tenant", id). No value can lead out of the folder "tenants".
logging:
  level: INFO
  appenders:
    - type: routing
      name: tenants
      key: tenant
      maxRoutes: 200              # the most files that are open at once
      idleTimeout: 10m
      template:
        type: file
        currentLogFilename: ${LOG_DIR:-logs}/tenants/%route/app.log
        archivedLogFilenamePattern: ${LOG_DIR:-logs}/tenants/%route/app-%d.log.gz
        archivedFileCount: 30
      appenders:                  # for events without a tenant, and those beyond maxRoutes
        - type: file
          name: app
          currentLogFilename: ${LOG_DIR:-logs}/app.log
          archivedLogFilenamePattern: ${LOG_DIR:-logs}/app-%d.log.gz
          archivedFileCount: 30
