# An audit log beside the ordinary one. Write to it with LoggerFactory.getLogger("audit").
# A log call never throws, so alert on the metric sluice.appender.audit.failed.
logging:
  level: INFO
  appenders:
    - type: console
  loggers:
    audit:
      level: INFO                 # whatever the root's level becomes
      additive: false             # its records go nowhere else
      appenders:
        - type: file
          name: audit
          currentLogFilename: ${LOG_DIR:-logs}/audit.log
          archivedLogFilenamePattern: ${LOG_DIR:-logs}/audit-%d.log.gz
          archivedFileCount: 0    # no archive is ever deleted
          permissions: rw-r-----
          async: false            # a record is written before its call returns,
          fsync: true             # and forced to disk
          stallTimeout: never     # callers wait for a slow disk, and nothing is dropped
          layout: {type: json, timestampFormat: ISO_INSTANT}
