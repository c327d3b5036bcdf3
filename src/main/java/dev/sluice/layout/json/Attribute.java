package dev.sluice.layout.json;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The parts of an event that {@code includes} can name. */
enum Attribute {
  @JsonProperty("timestamp")
  TIMESTAMP,
  @JsonProperty("level")
  LEVEL,
  @JsonProperty("threadName")
  THREAD_NAME,
  @JsonProperty("marker")
  MARKER,
  @JsonProperty("loggerName")
  LOGGER_NAME,
  @JsonProperty("message")
  MESSAGE,
  @JsonProperty("contextName")
  CONTEXT_NAME,
  @JsonProperty("exception")
  EXCEPTION,
  @JsonProperty("mdc")
  MDC,
  @JsonProperty("callerData")
  CALLER_DATA,
  @JsonProperty("keyValues")
  KEY_VALUES
}
