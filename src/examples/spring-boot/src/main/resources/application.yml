spring.application.name: shop
server.address: 127.0.0.1
management.endpoints.web.exposure.include: loggers, logfile, metrics

logging:
  # Boot's own properties
  level:
    com.example: DEBUG
  file:
    name: target/logs/shop.log
  structured.format.file: ecs

  # Sluice's keys
  masks:
    - keys: [password]
    - cards
  appenders:
    - type: file
      name: errors
      threshold: ERROR
      currentLogFilename: target/logs/errors.log
      archivedLogFilenamePattern: target/logs/errors-%d.log.gz
