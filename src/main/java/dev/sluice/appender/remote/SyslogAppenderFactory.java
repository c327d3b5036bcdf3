package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.socket.DatagramSender;
import dev.sluice.appender.remote.internal.socket.StreamSender;
import dev.sluice.appender.remote.internal.syslog.Rfc3164Framing;
import dev.sluice.appender.remote.internal.syslog.Rfc5424Framing;
import dev.sluice.appender.remote.internal.syslog.StructuredData;
import dev.sluice.appender.remote.internal.syslog.SyslogRecordWriter;
import dev.sluice.appender.remote.internal.syslog.SyslogRecordWriter.Transport;
import dev.sluice.config.DataSize;
import dev.sluice.config.TlsOptions;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code syslog} appender. */
@JsonTypeName("syslog")
@JsonClassDescription(
    "Sends to a syslog server. `logFormat` shapes the text after the header, and there `%pid` has"
        + " brackets, as in Dropwizard.")
public final class SyslogAppenderFactory extends RemoteOptions {
  private static final int RSYSLOG_FRAME_BYTES = 200_000;

  /** Left free by the layout, whose own cut keeps JSON and the like well formed. */
  private static final int HEADER_BYTES = 512;

  /** In the order of their codes. */
  enum Facility {
    KERN,
    USER,
    MAIL,
    DAEMON,
    AUTH,
    SYSLOG,
    LPR,
    NEWS,
    UUCP,
    CRON,
    AUTHPRIV,
    FTP,
    NTP,
    AUDIT,
    ALERT,
    CLOCK,
    LOCAL0,
    LOCAL1,
    LOCAL2,
    LOCAL3,
    LOCAL4,
    LOCAL5,
    LOCAL6,
    LOCAL7
  }

  enum Format {
    RFC3164,
    RFC5424
  }

  enum Protocol {
    UDP,
    TCP,
    TLS
  }

  @JsonProperty
  @JsonPropertyDescription("The server.")
  @NotEmpty
  private String host = "localhost";

  @JsonProperty
  @JsonPropertyDescription("Its port: 514 unless set, or 6514 for TLS.")
  @Min(1)
  @Max(65_535)
  private @Nullable Integer port;

  @JsonProperty
  @JsonPropertyDescription("The transport.")
  private Protocol protocol = Protocol.UDP;

  @JsonProperty
  @JsonPropertyDescription(
      "`rfc3164` is Dropwizard's output, with a record for each line of a stack trace. `rfc5424`"
          + " has one record for each event.")
  private Format format = Format.RFC3164;

  @JsonProperty
  @JsonPropertyDescription("The facility.")
  private Facility facility = Facility.LOCAL0;

  @JsonProperty
  @JsonPropertyDescription("Whether exceptions are sent.")
  private boolean includeStackTrace = true;

  @JsonProperty
  @JsonPropertyDescription(
      "With `rfc3164`, a pattern for the start of each line of a stack trace; a tab unless set.")
  private @Nullable String stackTracePrefix;

  @JsonProperty
  @JsonPropertyDescription(
      "What `%app` and RFC 5424's APP-NAME say; the Dropwizard application's name, or `java`,"
          + " unless set.")
  private @Nullable String appName;

  @JsonProperty
  @JsonPropertyDescription(
      "With `rfc5424`, the id of the structured data that holds the MDC and key-values.")
  private String structuredDataId = "mdc@32473";

  @JsonProperty
  @JsonPropertyDescription(
      "With `rfc5424`, a pattern for MSGID, such as `Audit`; the first marker unless set.")
  private @Nullable String messageId;

  @JsonProperty
  @JsonPropertyDescription("With `rfc5424`, the only MDC keys to send; all unless set.")
  private @Nullable Set<String> mdcIncludes;

  @JsonProperty
  @JsonPropertyDescription("With `rfc5424`, MDC keys not to send.")
  private Set<String> mdcExcludes = Set.of();

  @JsonProperty
  @JsonPropertyDescription(
      "On a stream, whether a record ends with a line break rather than begins with its length."
          + " Unless set, `rfc3164` has the line break and `rfc5424` the length.")
  private @Nullable Boolean newLine;

  @JsonProperty
  @JsonPropertyDescription(
      "Where a record is cut, with its header and structured data. Unless set, at 200,000 bytes,"
          + " beyond which rsyslog loses the framing. Over UDP, at 65,507 bytes at the latest.")
  private @Nullable DataSize maxMessageSize;

  @JsonUnwrapped private TlsOptions tls = new TlsOptions();

  @Override
  void checkProtocol(CheckContext context) {
    checkHost(context, host);
    if (protocol != Protocol.TLS) {
      refuseTls(context, "set \"protocol: tls\"");
    }
    String wrongFormat = "does nothing with this format";
    if (format == Format.RFC3164) {
      refuse(context, wrongFormat, "structuredDataId", "messageId", "mdcIncludes", "mdcExcludes");
    } else {
      refuse(context, wrongFormat, "stackTracePrefix");
    }
    if (messageId != null) {
      context.checkPattern("messageId", messageId);
    }
    if (newLine != null && protocol == Protocol.UDP) {
      context.warn("newLine", "has no effect over UDP, where each record is a datagram");
    }
    if (maxMessageSize != null && maxMessageSize.bytes() < 1024) {
      context.error("maxMessageSize", "must be at least 1KiB");
    }
    if (stackTracePrefix != null) {
      context.checkPattern("stackTracePrefix", stackTracePrefix);
      if (!includeStackTrace) {
        context.warn("stackTracePrefix", "has no effect with \"includeStackTrace: false\"");
      }
    }
    if (!structuredDataId.equals(Rfc5424Framing.name(structuredDataId))) {
      context.error(
          "structuredDataId", "must be 1 to 32 ASCII characters, without spaces, =, ] or quotes");
    }
    if (appName != null && !appName.matches("[\\w.-]{1,48}")) {
      context.error("appName", "must be 1 to 48 letters, digits, dots, dashes and underscores");
    }
    context.destination(address(protocol == Protocol.UDP ? "udp" : "tcp", host, portInUse()));
    context.explain(
        "sends "
            + format
            + " to "
            + host
            + ":"
            + portInUse()
            + " over "
            + protocol
            + ", as "
            + facility);
  }

  private int portInUse() {
    return port != null ? port : protocol == Protocol.TLS ? 6514 : 514;
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    boolean modern = format == Format.RFC5424;
    setup.logFormat(
        given -> {
          String pattern =
              requireNonNullElse(
                      given, modern ? "[%thread] %logger %msg" : "%app%pid: [%thread] %logger %msg")
                  .replace("%pid", "[%pid]");
          return (appName == null ? pattern : pattern.replace("%app", appName))
              + (modern && includeStackTrace ? given == null ? "%n" : "" : "%nopex");
        });
    SyslogRecordWriter records = records();
    setup.defaultMaxEventSize(records.maxBytes() - HEADER_BYTES);
    setup.frame(
        form(records.transport()), modern ? rfc5424(records, context) : rfc3164(records, context));
    if (protocol == Protocol.UDP) {
      return new DatagramSender(host, portInUse(), DatagramSender::parts);
    }
    return new StreamSender(
        new StreamSender.Peer(host, portInUse(), timeoutMillis(), timeoutMillis(), 0),
        protocol == Protocol.TLS ? TlsSettings.load(tls) : null,
        StreamSender::unchanged);
  }

  private SyslogRecordWriter records() {
    long most = maxMessageSize == null ? RSYSLOG_FRAME_BYTES : maxMessageSize.bytes();
    boolean datagrams = protocol == Protocol.UDP;
    boolean lines = requireNonNullElse(newLine, format == Format.RFC3164);
    return new SyslogRecordWriter(
        facility.ordinal(),
        datagrams ? Transport.DATAGRAMS : lines ? Transport.LINES : Transport.COUNTED,
        (int) Math.min(most, datagrams ? DatagramSender.MAX_BYTES : Integer.MAX_VALUE));
  }

  private String form(Transport transport) {
    return switch (transport) {
      case DATAGRAMS -> "datagrams";
      case LINES -> format == Format.RFC3164 ? "rfc3164" : "rfc5424lines";
      case COUNTED -> format == Format.RFC3164 ? "rfc3164counted" : "rfc5424";
    };
  }

  private Rfc3164Framing rfc3164(SyslogRecordWriter records, BuildContext context) {
    return new Rfc3164Framing(
        records,
        includeStackTrace ? context.pattern(requireNonNullElse(stackTracePrefix, "\t")) : null);
  }

  private Rfc5424Framing rfc5424(SyslogRecordWriter records, BuildContext context) {
    return new Rfc5424Framing(
        records,
        requireNonNullElse(appName, context.applicationName()),
        messageId == null ? Rfc5424Framing::firstMarker : context.pattern(messageId),
        new StructuredData(
            structuredDataId,
            key ->
                (mdcIncludes == null || mdcIncludes.contains(key)) && !mdcExcludes.contains(key)),
        context.timeZone());
  }
}
