# Try: curl localhost:8080/orders/7; curl localhost:8081/prometheus; curl -X POST localhost:8081/tasks/log-reload
server:
  applicationConnectors: [{type: http, bindHost: 127.0.0.1, port: 8080}]
  adminConnectors: [{type: http, bindHost: 127.0.0.1, port: 8081}]

logging:
  level: ${LOG_LEVEL:-INFO}
  watch: 2s
  healthCheck: true
  appenders:
    - type: console
    - type: file
      currentLogFilename: logs/shop.log
      archivedLogFilenamePattern: logs/shop-%d.log.gz
