package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Logback's own appenders for the network. */
final class SyslogAndMail {
  private SyslogAndMail() {}

  static void syslog(Bean bean, Options options) {
    String given = bean.text("facility");
    if (given == null) {
      StreamAppenders.neverStarted(bean, options, "has no facility");
      return;
    }
    String facility = Variables.translate(given, name -> name.toLowerCase(Locale.ROOT));
    options
        .put("type", "syslog")
        .put("host", bean.text("syslogHost"))
        .put("port", unless(514, Values.number(bean, "port")))
        .put("facility", unless("local0", facility))
        .put("logFormat", fragment(bean, "suffixPattern", "[%thread] %logger %msg"))
        .put(
            "stackTracePrefix",
            bean.has("stackTracePattern") ? fragment(bean, "stackTracePattern", "\\t") : null)
        .put("includeStackTrace", Values.isOn(bean, "throwableExcluded") ? false : null)
        .put("maxMessageSize", Values.number(bean, "maxMessageSize"));
    if (Values.charset(bean) != null) {
      bean.differs("charset", "Sluice sends UTF-8");
    }
    bean.skip("layout");
  }

  static void smtp(Bean bean, Options options) {
    boolean startTls = Values.isOn(bean, "STARTTLS");
    boolean tls = Values.isOn(bean, "SSL");
    Bean buffer = bean.part("cyclicBufferTracker");
    options
        .put("type", "smtp")
        .put("host", bean.text(bean.has("smtpHost") ? "smtpHost" : "SMTPHost"))
        .put(
            "port",
            requireNonNullElse(
                Values.number(bean, bean.has("smtpPort") ? "smtpPort" : "SMTPPort"), 25))
        .put("security", startTls ? null : tls ? "tls" : "none")
        .put("user", bean.text("username"))
        .put("password", bean.text("password"))
        .put("from", bean.text("from"))
        .put("to", bean.texts("to").stream().flatMap(SyslogAndMail::addresses).toList())
        .put("subject", fragment(bean, "subject", "%logger{20} - %m"))
        .put(
            "size",
            requireNonNullElse(buffer == null ? null : Values.number(buffer, "bufferSize"), 256));
    Format format = Encoders.read(bean);
    if (format != null) {
      format.applyTo(options);
    }
    for (String name : List.of("evaluator", "discriminator", "sessionViaJNDI", "charsetEncoding")) {
      if (bean.has(name)) {
        bean.differs(name, name + " is not carried over");
        bean.skip(name);
      }
    }
    bean.skip("asynchronousSending", "includeCallerData", "localhost", "jndiLocation");
    bean.differs("errors that come within a minute share one mail; minInterval sets that time");
  }

  private static Stream<String> addresses(String list) {
    return Variables.areIn(list)
        ? Stream.of(list)
        : Arrays.stream(list.split(",", -1)).map(String::strip);
  }

  private static @Nullable String fragment(Bean bean, String name, String otherwise) {
    return new Patterns(bean, name, false).fragment(requireNonNullElse(bean.raw(name), otherwise));
  }

  private static @Nullable Object unless(Object standard, @Nullable Object value) {
    return standard.equals(value) ? null : value;
  }
}
