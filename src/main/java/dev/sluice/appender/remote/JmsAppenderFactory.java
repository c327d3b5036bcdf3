package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.jms.ClientThread;
import dev.sluice.appender.remote.internal.jms.FactoryRecipe;
import dev.sluice.appender.remote.internal.jms.JmsLink;
import dev.sluice.appender.remote.internal.jms.JmsSender;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code jms} appender. */
@JsonTypeName("jms")
@JsonClassDescription(
    "Sends a persistent text message for each event, with the layout's output; `json` unless set."
        + " Needs `jakarta.jms:jakarta.jms-api` and the broker's client.")
public final class JmsAppenderFactory extends RemoteOptions {
  private static final String SECRET_NAME = "(?i:password|passcode|pwd|token|secret)";
  private static final Pattern SECRET_IN_URL =
      Pattern.compile(SECRET_NAME + "=([^&;,)]+)|:([^:/@]+)@");

  /** These clients log on threads that they share with the application's connections. */
  private static final List<String> CLIENT_LOGGERS =
      List.of(
          "org.apache.activemq.",
          "org.apache.qpid.",
          "com.ibm.mq.",
          "com.ibm.msg.",
          "com.rabbitmq.");

  @JsonProperty
  @JsonPropertyDescription("The class of the client's ConnectionFactory.")
  private @Nullable String factoryClass;

  @JsonProperty
  @JsonPropertyDescription("The broker's URL, for the constructor of `factoryClass`.")
  private @Nullable String url;

  @JsonProperty
  @JsonPropertyDescription("Values for the setters of `factoryClass`, such as `clientID`.")
  private Map<String, String> properties = Map.of();

  @JsonProperty
  @JsonPropertyDescription(
      "In place of `factoryClass`, the local JNDI name of a ConnectionFactory, such as"
          + " `java:comp/env/jms/factory`.")
  private @Nullable String connectionFactory;

  @JsonProperty
  @JsonPropertyDescription(
      "The queue's name at the broker, or a JNDI name that begins with `java:`.")
  private @Nullable String queue;

  @JsonProperty
  @JsonPropertyDescription("In place of `queue`, a topic, named in the same way.")
  private @Nullable String topic;

  @JsonProperty
  @JsonPropertyDescription("The broker's user.")
  private @Nullable String user;

  @JsonProperty
  @JsonPropertyDescription("The user's password.")
  private @Nullable String password;

  @Override
  void checkProtocol(CheckContext context) {
    if ((queue == null) == (topic == null) || "".equals(queue) || "".equals(topic)) {
      context.error("", "needs either \"queue\" or \"topic\"");
    }
    if ((factoryClass == null) == (connectionFactory == null)) {
      context.error("", "needs either \"factoryClass\" or \"connectionFactory\"");
    } else if (connectionFactory != null) {
      refuse(context, "is only for \"factoryClass\"", "url", "properties");
      if (connectionFactory.contains(":") && !connectionFactory.startsWith("java:")) {
        context.error("connectionFactory", "must be a local name, with no scheme but java:");
      }
    }
    if (password != null && user == null) {
      context.error("password", "needs a \"user\"");
    }
    if (context.requireLibrary("jakarta.jms.ConnectionFactory", "jakarta.jms:jakarta.jms-api")
        && factoryClass != null) {
      new FactoryRecipe(factoryClass, url, properties).check(context);
    }
    Map<String, String> settings = new TreeMap<>(properties);
    settings.keySet().removeIf(JmsAppenderFactory::isSecret);
    String broker =
        requireNonNullElse(connectionFactory, factoryClass + " " + url + " " + settings);
    context.destination("jms:" + SECRET_IN_URL.matcher(broker).replaceAll("") + " " + target());
    context.explain("sends text messages to " + target());
  }

  private String target() {
    return queue != null ? "the queue " + queue : "the topic " + topic;
  }

  private static boolean isSecret(String property) {
    return property.matches(".*" + SECRET_NAME + ".*");
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) {
    setup.exclude(
        event ->
            event.threadName().startsWith(ClientThread.NAME)
                || CLIENT_LOGGERS.stream().anyMatch(event.loggerName()::startsWith));
    setup.defaultLayout(new JsonLayoutFactory());
    // A client may buffer a transaction's messages, so all of them must fit into its commit's time.
    setup.limitBatches(1000, 128 * 1024);
    setup.frame("jms", RecordParts.LINE_ALONE);
    return new JmsSender(
        new JmsLink.Settings(
            factoryClass == null ? null : new FactoryRecipe(factoryClass, url, properties),
            connectionFactory,
            user,
            password,
            queue != null ? queue : requireNonNull(topic),
            queue == null),
        timeoutMillis(),
        new FaultTranslator("the broker of " + target(), secrets()));
  }

  private List<String> secrets() {
    List<String> secrets = new ArrayList<>(List.of(requireNonNullElse(password, "")));
    properties.forEach((name, value) -> secrets.add(isSecret(name) ? value : ""));
    SECRET_IN_URL
        .matcher(url + "&" + String.join("&", properties.values()))
        .results()
        .forEach(found -> secrets.add(requireNonNullElse(found.group(1), found.group(2))));
    return secrets;
  }
}
