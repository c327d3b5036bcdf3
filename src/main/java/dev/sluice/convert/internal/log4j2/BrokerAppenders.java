package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Options;

/** Reads the appenders that send to a broker. */
final class BrokerAppenders {
  private BrokerAppenders() {}

  /** Returns whether it is one of them. */
  static boolean read(Plugin appender, Location location) {
    switch (appender.kind()) {
      case "kafka" -> kafka(appender);
      case "jeromq" -> zeroMq(appender);
      case "flume" -> flume(appender);
      case "jms", "jmsqueue", "jmstopic", "jms-javax", "jms-jakarta" -> jms(appender);
      default -> {
        return false;
      }
    }
    RemoteOptions.finish(appender, location);
    return true;
  }

  private static void kafka(Plugin appender) {
    Options options = RemoteOptions.copy(appender, "kafka", "topic topic");
    String key = appender.deferred("key");
    options.put("key", key == null ? null : Patterns.ofValue(key, appender));
    Options properties = RemoteOptions.properties(appender);
    if (properties != null && properties.get("bootstrap.servers") instanceof String servers) {
      options.put("bootstrapServers", RemoteOptions.items(servers));
      options.put(
          "properties",
          appender.all("Property").size() > 1 ? properties.put("bootstrap.servers", null) : null);
    }
    appender.ignore("syncSend", "retryCount", "sendEventTimestamp");
  }

  private static void zeroMq(Plugin appender) {
    Options properties = RemoteOptions.properties(appender);
    appender
        .notes()
        .put("type", "zeromq")
        .put("bind", properties == null ? null : properties.get("endpoint"));
    if (appender.all("Property").size() > 1) {
      appender.differs("only the last endpoint is carried over");
    }
  }

  private static void flume(Plugin appender) {
    appender.differs("events go to the first agent only, with other headers and no compression");
    appender.all("Agent").stream()
        .limit(1)
        .forEach(agent -> RemoteOptions.copy(agent, "flume", "host host", "port port"));
    RemoteOptions.copy(appender, "flume", "batchSize batchSize");
  }

  private static void jms(Plugin appender) {
    appender.differs(
        "this needs Jakarta Messaging and local JNDI names; for a topic, rename queue");
    RemoteOptions.copy(
        appender,
        "jms",
        "factoryBindingName connectionFactory",
        "destinationBindingName queue",
        "userName user",
        "password password");
  }
}
