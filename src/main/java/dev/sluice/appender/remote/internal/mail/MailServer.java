package dev.sluice.appender.remote.internal.mail;

import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.socket.TimedChannel;
import dev.sluice.appender.remote.internal.socket.TimedSocket;
import dev.sluice.appender.remote.internal.socket.TlsHandshake;
import dev.sluice.internal.text.HostName;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;

/** Connects to an SMTP server, and logs in. */
public final class MailServer {
  /** Ends a wait within the default {@code shutdownTimeout}. */
  private static final int STOPPING_MILLIS = 8000;

  /** Where and as whom. */
  public record Account(String host, int port, @Nullable String user, @Nullable String password) {}

  /** What to do while connected. */
  interface Conversation {
    void hold(Session session, SMTPTransport transport) throws IOException, MessagingException;
  }

  private final Account account;
  private final boolean startTls;
  private final int timeoutMillis;
  private @Nullable TlsSettings tls;
  private volatile boolean stopping;
  private boolean silentAtStop;

  /** With settings, but without {@code startTls}, a connection has TLS from its first byte. */
  public MailServer(Account account, @Nullable TlsSettings tls, boolean startTls, int timeoutMillis)
      throws IOException {
    this.account = account;
    this.tls = tls;
    this.startTls = startTls;
    this.timeoutMillis = timeoutMillis;
    TimedChannel.prepare();
  }

  /** Shortens the wait that is under way, and all later ones, so that a stop does not hang. */
  public void hurry() {
    stopping = true;
  }

  void converse(Conversation conversation) throws IOException, MessagingException {
    if (silentAtStop) {
      throw new SocketTimeoutException("it was silent during the stop");
    }
    IntSupplier limit = () -> stopping ? Math.min(timeoutMillis, STOPPING_MILLIS) : timeoutMillis;
    try (TimedChannel channel = new TimedChannel(0)) {
      Socket socket = new TimedSocket(channel, account.host(), account.port(), limit, limit);
      tls = tls == null ? null : tls.renewed();
      if (tls != null && !startTls) {
        socket = TlsHandshake.secure(socket, account.host(), tls);
      }
      Session session = Session.getInstance(settings());
      SMTPTransport transport = new LoggingIn(session, account);
      transport.connect(socket);
      conversation.hold(session, transport);
      quit(transport);
    } catch (IOException | MessagingException e) {
      silentAtStop = stopping && isTimeout(e);
      throw e;
    }
  }

  private static boolean isTimeout(@Nullable Throwable fault) {
    return fault != null
        && (fault instanceof SocketTimeoutException || isTimeout(fault.getCause()));
  }

  private static void quit(SMTPTransport transport) {
    try {
      transport.close();
    } catch (MessagingException ignored) {
      // Every mail has had its answer.
    }
  }

  private Properties settings() {
    Properties settings = new Properties();
    // A message's id ends with this name, which spares a look-up.
    settings.put("mail.from", "sluice@" + HostName.get());
    BiConsumer<String, Object> set = (name, value) -> settings.put("mail.smtp." + name, value);
    set.accept("localhost", HostName.get());
    set.accept("sendpartial", true);
    set.accept("quitwait", false);
    if (tls != null && startTls) {
      set.accept("starttls.enable", true);
      set.accept("starttls.required", true);
      set.accept("ssl.socketFactory", tls.context().getSocketFactory());
      set.accept("ssl.checkserveridentity", tls.options().verifiesHostname());
      set.accept("ssl.protocols", String.join(" ", tls.parameters().getProtocols()));
      set.accept("ssl.ciphersuites", String.join(" ", tls.parameters().getCipherSuites()));
    }
    return settings;
  }

  /** The client takes either a socket or an account. This gives it both. */
  private static final class LoggingIn extends SMTPTransport {
    private final Account account;

    LoggingIn(Session session, Account account) {
      super(session, new URLName("smtp", null, -1, null, null, null));
      this.account = account;
    }

    @Override
    protected synchronized boolean protocolConnect(
        String host, int port, String user, String password) throws MessagingException {
      return super.protocolConnect(
          account.host(), account.port(), account.user(), account.password());
    }
  }
}
