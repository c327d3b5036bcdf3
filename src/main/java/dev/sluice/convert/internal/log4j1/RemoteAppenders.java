package dev.sluice.convert.internal.log4j1;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.PatternText;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the appenders that send events elsewhere. None sends quite the bytes that Log4j did. */
final class RemoteAppenders {
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(?:\\[([^]]*+)]|([^:]*+))(?::(\\d++))?");

  private RemoteAppenders() {}

  /** Returns whether it is one of them. */
  static boolean read(String kind, Component appender) {
    switch (kind) {
      case "net.SyslogAppender" -> syslog(appender);
      case "net.SMTPAppender" -> smtp(appender);
      case "net.SocketAppender" -> socket(appender);
      case "jdbc.JDBCAppender" -> JdbcAppenders.read(appender);
      case "org.apache.kafka.log4jappender.KafkaLog4jAppender",
          "kafka.producer.KafkaLog4jAppender" ->
          kafka(appender);
      case "org.apache.flume.clients.log4jappender.Log4jAppender" -> flume(appender);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void syslog(Component appender) {
    String address = appender.text("syslogHost");
    Options options = appender.place().put("type", "syslog").put("host", address);
    Matcher parts = HOST_AND_PORT.matcher(requireNonNullElse(address, ""));
    if (address != null && parts.matches()) {
      options
          .put("host", requireNonNullElse(parts.group(1), parts.group(2)))
          .put("port", parts.group(3));
    }
    String facility =
        Variables.translate(
            requireNonNullElse(appender.text("facility"), "user"),
            name -> name.toLowerCase(Locale.ROOT));
    options.put("facility", facility.equals("local0") ? null : facility);
    Layouts.read(appender, false);
    appender.skip("header", "facilityPrinting");
    appender.differs(
        "Sluice begins each syslog record with the time and host, never names the facility, and"
            + " splits no long one");
  }

  private static void smtp(Component appender) {
    Options options = appender.place().put("type", "smtp");
    options.put("host", appender.text("SMTPHost")).put("port", appender.text("SMTPPort"));
    options.put("security", appender.fixed("SMTPProtocol", "").equals("smtps") ? "tls" : "none");
    options
        .put("user", appender.text("SMTPUsername"))
        .put("password", appender.text("SMTPPassword"));
    options.put("from", appender.text("from"));
    for (String key : List.of("to", "cc", "bcc", "replyTo")) {
      options.put(key, list(appender, key));
    }
    String subject = appender.text("subject");
    options.put(
        "subject",
        subject == null
            ? null
            : Variables.translate(subject, text -> new PatternText().literal(text).toString()));
    options.put("size", appender.number("bufferSize", "512"));
    Layouts.read(appender, true);
    appender.skip("locationInfo", "SMTPDebug");
    appender.differs("errors within a minute share one mail, where Log4j sent one for each");
  }

  private static void socket(Component appender) {
    appender
        .place()
        .put("type", "tcp")
        .put("host", appender.text("remoteHost"))
        .put("port", appender.text("port"))
        .put("layout", "json");
    appender.skip("locationInfo", "reconnectionDelay");
    // Log4j gives this appender no layout, whatever the file says.
    appender.keys().takeAll(appender.source().name() + ".layout");
    appender.differs(
        "Sluice sends lines of JSON, where Log4j sent serialised objects; the receiver must"
            + " change");
  }

  private static void kafka(Component appender) {
    appender
        .place()
        .put("type", "kafka")
        .put("bootstrapServers", list(appender, "brokerList"))
        .put("topic", appender.text("topic"));
    Layouts.read(appender, false);
    appender.skip("syncSend", "ignoreExceptions");
    appender.differs("Sluice sends to Kafka in batches, with a producer's settings of its own");
  }

  private static void flume(Component appender) {
    appender
        .place()
        .put("type", "flume")
        .put("host", appender.text("hostname"))
        .put("port", appender.text("port"));
    Layouts.read(appender, false);
    appender.skip("unsafeMode");
    appender.differs("Sluice sends Flume none of the flume.client.log4j headers");
  }

  private static @Nullable List<String> list(Component appender, String name) {
    Element option = appender.option(name);
    return option == null
        ? null
        : Arrays.stream(
                appender
                    .values()
                    .kept(option, appender.place(), value -> !value.contains(","), null)
                    .split(","))
            .map(String::strip)
            .filter(item -> !item.isEmpty())
            .toList();
  }
}
