package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The appenders that send events elsewhere. */
final class RemoteAppenders {
  private static final String LOGSTASH = "net.logstash.logback.appender.";
  private static final String GELF = "de.siegmar.logbackgelf.Gelf";
  private static final Pattern DESTINATION =
      Pattern.compile("(?s)(.+):(\\d{1,5}|\\uFDE0.*\\uFDE2)");

  private RemoteAppenders() {}

  /** Returns whether it knows the class. */
  static boolean read(Bean bean, Options options) {
    switch (bean.type()) {
      case "classic.net.SyslogAppender" -> SyslogAndMail.syslog(bean, options);
      case "classic.net.SMTPAppender" -> SyslogAndMail.smtp(bean, options);
      case LOGSTASH + "LogstashTcpSocketAppender" -> logstashTcp(bean, options);
      case LOGSTASH + "LogstashUdpSocketAppender", LOGSTASH + "LogstashSocketAppender" ->
          format(bean, "logstash")
              .applyTo(address(options, "udp", bean.text("host"), Values.number(bean, "port")));
      case GELF + "UdpAppender" -> gelf(bean, options, "udp");
      case GELF + "TcpAppender" -> gelf(bean, options, "tcp");
      case GELF + "TcpTlsAppender" -> gelf(bean, options, "tls");
      case "com.github.danielwegener.logback.kafka.KafkaAppender" -> kafka(bean, options);
      case "com.github.loki4j.logback.Loki4jAppender" -> loki(bean, options);
      case "com.internetitem.logback.elasticsearch.ElasticsearchAppender" ->
          elasticsearch(bean, options);
      case "classic.db.DBAppender" ->
          bean.leaveOut(
              "DBAppender's three tables are not filled; the jdbc appender fills one of your own");
      case "classic.net.SocketAppender",
          "classic.net.SSLSocketAppender",
          "classic.net.server.ServerSocketAppender",
          "classic.net.server.SSLServerSocketAppender" ->
          bean.leaveOut(
              "Sluice sends no serialised Java objects; the tcp and tls appenders send a layout's"
                  + " text");
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void logstashTcp(Bean bean, Options options) {
    String type = bean.has("ssl") ? "tls" : "tcp";
    Format format = format(bean, "logstash");
    List<String> destinations =
        bean.texts("destination").stream()
            .flatMap(each -> Arrays.stream(each.split(",", -1)))
            .map(String::strip)
            .toList();
    if (destinations.isEmpty()) {
      format.applyTo(address(options, type, bean.text("remoteHost"), Values.number(bean, "port")));
    } else if (destinations.size() == 1) {
      format.applyTo(destination(bean, options, type, destinations.get(0)));
    } else {
      options
          .put("type", "failover")
          .put(
              "appenders",
              destinations.stream()
                  .map(each -> format.applyTo(destination(bean, new Options(), type, each)))
                  .toList());
    }
    bean.skip(
        "keepAliveDuration",
        "reconnectionDelay",
        "ringBufferSize",
        "queueSize",
        "writeBufferSize",
        "writeTimeout",
        "waitStrategyType",
        "addDefaultStatusListener",
        "includeCallerData");
  }

  private static Options destination(Bean bean, Options options, String type, String destination) {
    Matcher parts = DESTINATION.matcher(destination);
    // The colon must stand outside any variable.
    if (parts.matches()
        && !Scope.whileUnset(parts.group(1)).contains(":")
        && !Variables.areIn(Scope.whileUnset(parts.group(1)))) {
      return address(options, type, parts.group(1), parts.group(2));
    } else if (Variables.areIn(destination)) {
      bean.differs(
          "destination", "host and port are two keys, so the variable must hold the host alone");
    }
    return address(options, type, destination, null);
  }

  private static void gelf(Bean bean, Options options, String type) {
    address(
        options,
        type,
        bean.text("graylogHost"),
        requireNonNullElse(Values.number(bean, "graylogPort"), 12201));
    format(bean, "gelf").applyTo(options);
  }

  private static void kafka(Bean bean, Options options) {
    options.put("type", "kafka").put("topic", bean.text("topic"));
    Options properties = new Options();
    for (String setting : bean.texts("producerConfig")) {
      String[] parts = setting.split("=", 2);
      String value = parts.length == 2 ? parts[1].strip() : "";
      if (parts[0].strip().equals("bootstrap.servers")) {
        options.put(
            "bootstrapServers",
            Variables.areIn(value) ? List.of(value) : List.of(value.split("\\s*,\\s*", -1)));
      } else {
        options.put("properties", properties.put(parts[0].strip(), value));
      }
    }
    format(bean, "json").applyTo(options);
    bean.skip("deliveryStrategy");
    bean.differs("records have no key until you set one");
  }

  private static void loki(Bean bean, Options options) {
    Bean http = bean.part("http");
    String url = http == null ? null : http.text("url");
    options
        .put("type", "http")
        .put("format", "loki")
        .put("url", requireNonNullElse(url, "http://localhost:3100/loki/api/v1/push"));
    if (http != null) {
      http.skipRest();
    }
    bean.leaveOut("only the URL is carried over; set labels, logFormat and any credentials");
  }

  private static void elasticsearch(Bean bean, Options options) {
    String index = bean.raw("index");
    options
        .put("type", "http")
        .put("format", "bulk")
        .put("url", bean.text("url"))
        .put("index", index == null ? null : new Patterns(bean, "index", false).fragment(index));
    bean.leaveOut("only the URL and the index are carried over, and the documents are in ECS");
  }

  private static Options address(
      Options options, String type, @Nullable String host, @Nullable Object port) {
    return options.put("type", type).put("host", host).put("port", port);
  }

  private static Format format(Bean bean, String otherwise) {
    Format format = Encoders.read(bean);
    if (format == null) {
      bean.differs("Sluice's " + otherwise + " layout is used; compare its fields");
      return Format.ofLayout(Options.ofType(otherwise), null);
    } else if (format.charset() != null) {
      bean.differs("Sluice sends UTF-8");
    }
    return format;
  }
}
