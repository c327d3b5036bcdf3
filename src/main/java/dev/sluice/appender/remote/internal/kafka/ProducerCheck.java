package dev.sluice.appender.remote.internal.kafka;

import dev.sluice.spi.CheckContext;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;

/**
 * Checks a producer's properties without making one, which would connect, or a ProducerConfig,
 * which would log them all.
 */
public record ProducerCheck(ProducerProperties properties, CheckContext context) {
  /** A new producer seldom has a topic's metadata sooner. */
  private static final int LEAST_BLOCK_MILLIS = 500;

  /** A wrong value is an error. Values that are wrong only together are a warning. */
  public void run() {
    boolean valid = true;
    for (Map.Entry<String, String> property : properties.given().entrySet()) {
      valid &= checkAlone(property.getKey(), property.getValue());
    }
    if (valid) {
      checkLimits();
      checkSecurity();
      checkIdempotence();
      checkClasses("interceptor.classes");
      checkClasses("metric.reporters");
    }
  }

  private boolean checkAlone(String name, String value) {
    if (name.endsWith(".serializer") || name.equals(ProducerConfig.TRANSACTIONAL_ID_CONFIG)) {
      context.error(
          "properties", name + " cannot be set, since Sluice sends bytes outside any transaction");
      return false;
    }
    Map<String, ConfigDef.ConfigKey> known = ProducerConfig.configDef().configKeys();
    ConfigDef.ConfigKey key = known.get(name);
    if (key == null) {
      context.warn(
          "properties",
          "the producer itself has no property \""
              + name
              + "\""
              + context.suggest(name, known.keySet()));
      return true;
    }
    try {
      Object parsed = ConfigDef.parseType(name, value, key.type);
      if (key.validator != null) {
        key.validator.ensureValid(name, parsed);
      }
      return true;
    } catch (KafkaException e) {
      context.error("properties", String.valueOf(e.getMessage()));
      return false;
    }
  }

  private void checkLimits() {
    if (properties.deliveryMillis() - properties.lingerMillis() < properties.requestMillis()) {
      warn("delivery.timeout.ms must be at least request.timeout.ms plus linger.ms");
    }
    if (properties.batchBytes() > properties.bufferBytes()) {
      warn("batch.size must not be more than buffer.memory");
    }
    if (properties.number("max.block.ms", LEAST_BLOCK_MILLIS) < LEAST_BLOCK_MILLIS) {
      warn("max.block.ms leaves too little time to connect; leave it out, and use \"timeout\"");
    }
  }

  private void checkSecurity() {
    Map<String, String> given = properties.given();
    String protocol = given.getOrDefault("security.protocol", "").toUpperCase(Locale.ROOT);
    if (protocol.startsWith("SASL")
        && !given.containsKey("sasl.jaas.config")
        && System.getProperty("java.security.auth.login.config") == null) {
      warn("SASL needs sasl.jaas.config, or a JAAS file for the JVM");
    }
    if (protocol.endsWith("SSL")
        && !"PEM".equals(given.get("ssl.keystore.type"))
        && given.containsKey("ssl.keystore.location")
            != given.containsKey("ssl.keystore.password")) {
      warn("ssl.keystore.location and ssl.keystore.password need each other");
    }
    if (protocol.endsWith("SSL")
        && given.containsKey("ssl.truststore.password")
        && !given.containsKey("ssl.truststore.location")) {
      warn("ssl.truststore.password needs ssl.truststore.location");
    }
  }

  private void checkIdempotence() {
    if (properties.rulesOutIdempotence()
        && Boolean.parseBoolean(properties.given().getOrDefault("enable.idempotence", "").trim())) {
      warn(
          "enable.idempotence needs acks: all, retries above 0, and"
              + " max.in.flight.requests.per.connection of at most 5");
    }
  }

  private void checkClasses(String property) {
    for (String name : properties.given().getOrDefault(property, "").split(",", -1)) {
      try {
        if (!name.isBlank()) {
          ConfigDef.parseType(property, name, ConfigDef.Type.CLASS);
        }
      } catch (KafkaException e) {
        warn(String.valueOf(e.getMessage()));
      }
    }
  }

  private void warn(String clash) {
    context.warn("properties", "may keep the producer from delivering anything: " + clash);
  }
}
