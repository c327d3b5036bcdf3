package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.mail.MailComposer;
import dev.sluice.appender.remote.internal.mail.MailDigest;
import dev.sluice.appender.remote.internal.mail.MailSender;
import dev.sluice.appender.remote.internal.mail.MailServer;
import dev.sluice.config.TlsOptions;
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
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code smtp} appender. */
@JsonTypeName("smtp")
@JsonClassDescription(
    "Mails an error with the events that led to it. Its accounts count mails. The default `timeout`"
        + " is the ten minutes that RFC 5321 gives a server to take a mail, and 8 seconds once a"
        + " stop has begun. Needs `org.eclipse.angus:angus-mail`.")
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
  @JsonPropertyDescription("Recipients of a copy.")
  private List<String> cc = List.of();

  @JsonProperty
  @JsonPropertyDescription("Recipients whom the mail does not name.")
  private List<String> bcc = List.of();

  @JsonProperty
  @JsonPropertyDescription("Where replies go; to `from` unless set.")
  private List<String> replyTo = List.of();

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

  /** A factory with the default options. */
  public SmtpAppenderFactory() {
    super(Duration.ofMinutes(10));
  }

  @Override
  void checkProtocol(CheckContext context) {
    checkHost(context, host);
    if (security == Security.NONE) {
      refuseTls(context, "set \"security: starttls\"");
    }
    if (security == Security.STARTTLS && host.contains("_") && tls.verifiesHostname()) {
      context.warn(
          "host",
          "has an underscore, which STARTTLS cannot verify; use another name of the server,"
              + " \"security: tls\", or \"verifyHostname: false\" with a caFile");
    }
    context.checkPattern("subject", subject);
    if ((user == null) != (password == null)) {
      context.error("", "needs both \"user\" and \"password\", or neither");
    }
    if (context.requireLibrary(
        "org.eclipse.angus.mail.smtp.SMTPTransport", "org.eclipse.angus:angus-mail")) {
      MailComposer.check(context, "from", Stream.ofNullable(from).toList());
      MailComposer.check(context, "to", to);
      MailComposer.check(context, "cc", cc);
      MailComposer.check(context, "bcc", bcc);
      MailComposer.check(context, "replyTo", replyTo);
    }
    List<String> recipients = Stream.of(to, cc, bcc).flatMap(List::stream).toList();
    context.destination(
        address("smtp", host, portInUse()) + "/" + String.join(",", new TreeSet<>(recipients)));
    context.explain(
        "mails "
            + String.join(", ", recipients)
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
    boolean html =
        setup.mediaType().startsWith("text/html") || setup.header().startsWith("<!DOCTYPE html");
    MailServer server =
        new MailServer(
            new MailServer.Account(host, portInUse(), user, password),
            security == Security.NONE ? null : TlsSettings.load(tls),
            security == Security.STARTTLS,
            timeoutMillis());
    context.onStop(server::hurry);
    MailSender sender =
        new MailSender(
            server,
            new MailComposer(requireNonNull(from), to, cc, bcc, replyTo, html ? "html" : "plain"),
            context.clock(),
            new FaultTranslator(host + ":" + portInUse(), Stream.ofNullable(password).toList()));
    setup.exclude(sender::isFromItsClient);
    return sender;
  }
}
