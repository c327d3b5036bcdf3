# A host with its own disk: files that roll daily and by size, are compressed, and cannot fill it.
logging:
  level: INFO
  watch: 10s                      # an edit of this file takes effect without a restart
  appenders:
    - type: file
      name: app
      currentLogFilename: ${LOG_DIR:-logs}/app.log
      archivedLogFilenamePattern: ${LOG_DIR:-logs}/archive/app-%d-%i.log.gz
      maxFileSize: 100MiB
      retention: {maxAge: 30d, maxTotalSize: 5GiB}
    - type: file
      name: problems
      threshold: WARN
      currentLogFilename: ${LOG_DIR:-logs}/problems.log
      archivedLogFilenamePattern: ${LOG_DIR:-logs}/archive/problems-%d-%i.log.gz
      maxFileSize: 100MiB
      retention: {maxAge: 90d, maxTotalSize: 1GiB}
