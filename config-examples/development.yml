# A developer's machine: aligned and coloured lines, with DEBUG for your own code.
logging:
  level: INFO
  watch: 1s                       # change a level here while the program runs
  loggers:
    com.example: DEBUG
  appenders:
    - type: console
      layout: pretty
      async: false                # lines keep their order with System.out, and are there at a breakpoint
