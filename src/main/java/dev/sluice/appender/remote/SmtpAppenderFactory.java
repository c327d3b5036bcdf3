package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.mail.MailDigest;
import dev.sluice.appender.remote.internal.mail.MailSender;
import dev.sluice.config.TlsOptions;
import dev.sluice.internal.text.HostName;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Level;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code smtp} appender. */
@JsonTypeName("smtp")
@JsonClassDescription(
    "Mails an error with the events that led to it. Its accounts count mails. Needs"
        + " `org.eclipse.angus:angus-mail`.")
public final class SmtpAppenderFactory extends RemoteOptions {
  enum Security {
    STARTTLS,
    TLS,
    NONE
  }

  @JsonProperty
  @JsonPropertyDescription("The mail server.")
  @NotEmpty
  private String host = "localhost";

  @JsonProperty
  @JsonPropertyDescription("Its port; 587, 465 or 25 by `security` unless set.")
  @Min(1)
  @Max(65_535)
  private @Nullable Integer port;

  @JsonProperty
  @JsonPropertyDescription("With `starttls`, a server that does not offer it gets no mail.")
  private Security security = Security.STARTTLS;

  @JsonProperty
  @JsonPropertyDescription("The user to log in as.")
  private @Nullable String user;

  @JsonProperty
  @JsonPropertyDescription("The user's password.")
  private @Nullable String password;

  @JsonProperty
  @JsonPropertyDescription("The sender's address.")
  @NotEmpty
  private @Nullable String from;

  @JsonProperty
  @JsonPropertyDescription("The recipients' addresses.")
  @NotEmpty
  private List<String> to = List.of();

  @JsonProperty
  @JsonPropertyDescription("A pattern, for the event that sends the mail.")
  private String subject = "%p %c{0}: %m";

  @JsonProperty
  @JsonPropertyDescription("An event from this level up sends a mail.")
  private Level trigger = Level.ERROR;

  @JsonProperty
  @JsonPropertyDescription("How many of the latest events a mail holds.")
  @Min(1)
  private int size = 100;

  @JsonProperty
  @JsonPropertyDescription(
      "The least time between mails. Triggers that come sooner share one mail at its end.")
  private Duration minInterval = Duration.ofMinutes(1);

  @JsonUnwrapped private TlsOptions tls = new TlsOptions();

  @Override
  void checkProtocol(CheckContext context) {
    checkHost(context, host);
    if (security == Security.NONE) {
      refuseTls(context, "set \"security: starttls\"");
    }
    context.checkPattern("subject", subject);
    if ((user == null) != (password == null)) {
      context.error("", "needs both \"user\" and \"password\", or neither");
    }
    if (context.requireLibrary(
        "org.eclipse.angus.mail.smtp.SMTPTransport", "org.eclipse.angus:angus-mail")) {
      MailSender.check(context, "from", Stream.ofNullable(from).toList());
      MailSender.check(context, "to", to);
    }
    context.destination(
        address("smtp", host, portInUse()) + "/" + String.join(",", new TreeSet<>(to)));
    context.explain(
        "mails "
            + String.join(", ", to)
            + " through "
            + host
            + ":"
            + portInUse()
            + " from "
            + trigger
            + " up");
  }

  private int portInUse() {
    return port != null
        ? port
        : security == Security.NONE ? 25 : security == Security.TLS ? 465 : 587;
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    setup.frame(
        "mail", new MailDigest(context.pattern(subject), trigger, size, minInterval, context));
    Properties settings = new Properties();
    BiConsumer<String, Object> set = (name, value) -> settings.put("mail.smtp." + name, value);
    set.accept("host", host);
    set.accept("port", portInUse());
    set.accept("localhost", HostName.get());
    set.accept("sendpartial", true);
    Stream.of("connectiontimeout", "timeout", "writetimeout")
        .forEach(name -> set.accept(name, timeoutMillis()));
    if (security != Security.NONE) {
      TlsSettings loaded = TlsSettings.load(tls);
      (security == Security.TLS
              ? List.of("ssl.enable")
              : List.of("starttls.enable", "starttls.required"))
          .forEach(name -> set.accept(name, true));
      set.accept("ssl.socketFactory", loaded.context().getSocketFactory());
      set.accept("socketFactory.fallback", false);
      set.accept("ssl.checkserveridentity", tls.verifiesHostname());
      set.accept("ssl.protocols", String.join(" ", loaded.parameters().getProtocols()));
      set.accept("ssl.ciphersuites", String.join(" ", loaded.parameters().getCipherSuites()));
    }
    String contentType = context.setup().header().startsWith("<!DOCTYPE html") ? "html" : "plain";
    return new MailSender(
        settings,
        new MailSender.Account(user, password, requireNonNull(from), to),
        contentType,
        new FaultTranslator(host + ":" + portInUse(), Stream.ofNullable(password).toList()));
  }
}
