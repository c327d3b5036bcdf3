package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Options;
import java.util.List;

/** Reads the appenders that send to a server. */
final class ServerAppenders {
  private ServerAppenders() {}

  /** Returns whether it is one of them. */
  static boolean read(Plugin appender, Location location) {
    switch (appender.kind()) {
      case "socket" -> socket(appender);
      case "syslog" -> syslog(appender);
      case "http" -> http(appender);
      case "smtp" -> smtp(appender, location);
      default -> {
        return false;
      }
    }
    RemoteOptions.finish(appender, location);
    return true;
  }

  private static void socket(Plugin appender) {
    Options options =
        RemoteOptions.copy(appender, RemoteOptions.protocol(appender), "host host", "port port");
    String millis = appender.text("connectTimeoutMillis", "0").trim();
    if (!millis.equals("0") && !"udp".equals(options.get("type"))) {
      options.put("connectionTimeout", millis + "ms");
    }
  }

  private static void syslog(Plugin appender) {
    appender.differs("the records' headers and stack traces are in Sluice's form; compare them");
    boolean isNew = appender.fixed("format", "").equalsIgnoreCase("RFC5424");
    Options options =
        RemoteOptions.copy(
            appender, "syslog", "host host", "port port", "facility facility", "appName appName");
    String protocol = RemoteOptions.protocol(appender);
    options.put("protocol", protocol.equals("udp") ? null : protocol).put("logFormat", "%m");
    if (isNew) {
      RemoteOptions.copy(appender, "syslog", "messageId messageId").put("format", "rfc5424");
      options.put(
          "structuredDataId",
          appender.text("mdcId", "mdc") + "@" + appender.text("enterpriseNumber", "32473"));
      List.of("mdcIncludes", "mdcExcludes")
          .forEach(key -> options.put(key, RemoteOptions.list(appender, key)));
    }
    options.put(
        "newLine",
        (appender.flag("newLine", false) && isNew && !protocol.equals("udp")) ? true : null);
  }

  private static void http(Plugin appender) {
    appender.differs(
        "requests are now retried, and have Sluice's Content-Type unless headers names one");
    Options options = RemoteOptions.copy(appender, "http", "url url");
    String method = appender.text("method", "POST");
    options.put("method", method.equalsIgnoreCase("POST") ? null : method);
    options.put("format", "text").put("headers", RemoteOptions.properties(appender));
    options.put("verifyHostname", appender.flag("verifyHostname", true) ? null : false);
    var unused = RemoteOptions.readStores(appender);
    appender.ignore("connectTimeoutMillis", "readTimeoutMillis");
  }

  private static void smtp(Plugin appender, Location location) {
    appender.differs(
        "mails are now at least a minute apart, and trigger says which level sends one");
    Options options =
        RemoteOptions.copy(
            appender,
            "smtp",
            "smtpHost host",
            "smtpPort port",
            "smtpUsername user",
            "smtpPassword password",
            "from from");
    List.of("to", "cc", "bcc", "replyTo")
        .forEach(key -> options.put(key, RemoteOptions.list(appender, key)));
    String subject = appender.deferred("subject");
    options
        .put("security", appender.fixed("smtpProtocol", "smtp").equals("smtps") ? "tls" : "none")
        .put(
            "subject",
            subject == null ? null : Patterns.ofPart(subject, appender.at("subject"), location))
        .put("size", appender.text("bufferSize", "512"))
        .put("layout", Layouts.isGiven(appender) ? null : "html");
    // The filter of this appender picks the events that send a mail, not those that are in it.
    for (Plugin filter : appender.all("ThresholdFilter")) {
      String level = Levels.threshold(filter, "level");
      options.put("trigger", "ERROR".equals(level) ? null : level);
    }
    appender.ending("Filter", "Filters").forEach(filter -> filter.element().takeWhole());
    var unused = RemoteOptions.readStores(appender);
    appender.ignore("smtpDebug");
  }
}
