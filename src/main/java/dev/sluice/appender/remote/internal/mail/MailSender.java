package dev.sluice.appender.remote.internal.mail;

import static java.util.Objects.requireNonNull;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.mail.PartlySentMails.Delivery;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.LogEvent;
import jakarta.mail.Address;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.jspecify.annotations.Nullable;

/** Hands mails to an SMTP server, so that each recipient gets one copy. */
public final class MailSender implements Appender {
  /** Outlasts greylisting. Then a full mailbox stops holding up the mails of the others. */
  private static final Duration PATIENCE = Duration.ofHours(1);

  private final MailServer server;
  private final MailComposer composer;
  private final Clock clock;
  private final FaultTranslator faults;
  private final PartlySentMails partlySent = new PartlySentMails();
  private final Map<Address, Instant> refusedSince = new HashMap<>();

  /** Those refused for now on this connection, who are not asked for again on it. */
  private final Map<Address, Exception> postponed = new HashMap<>();

  private volatile @Nullable Thread sending;

  public MailSender(MailServer server, MailComposer composer, Clock clock, FaultTranslator faults) {
    this.server = server;
    this.composer = composer;
    this.clock = clock;
    this.faults = faults;
  }

  /** Whether the mail library logs this while it works for this appender. */
  public boolean isFromItsClient(LogEvent event) {
    return Thread.currentThread().equals(sending)
        && (event.loggerName().startsWith("org.eclipse.angus.")
            || event.loggerName().startsWith("jakarta."));
  }

  @Override
  public void write(Batch batch) throws IOException {
    sending = Thread.currentThread();
    try {
      server.converse((session, transport) -> sendAll(batch, session, transport));
    } catch (IOException | MessagingException e) {
      throw faults.down(e);
    } finally {
      sending = null;
      postponed.clear();
      partlySent.endBatch();
    }
  }

  private void sendAll(Batch batch, Session session, Transport transport)
      throws MessagingException {
    List<Address> everyone = composer.recipients();
    for (int index = 0; index < batch.size(); index++) {
      Delivery delivery = partlySent.take(batch, index, everyone);
      try {
        send(composer.compose(session, batch, index), delivery, transport);
        report(delivery, batch, index);
      } catch (SMTPSendFailedException e) {
        if (!MailOutcome.blamesContent(e)) {
          throw e;
        }
        batch.defer(index, faults.refusal(e));
      }
      batch.markWritten(index + 1);
    }
  }

  private void send(MimeMessage mail, Delivery delivery, Transport transport)
      throws MessagingException {
    List<Address> asked = new ArrayList<>(delivery.owed);
    asked.removeIf(postponed::containsKey);
    if (asked.isEmpty()) {
      return;
    }
    MailOutcome outcome = MailOutcome.ofSending(mail, asked, transport);
    List<Address> owed = new ArrayList<>(delivery.owed);
    owed.removeAll(asked);
    for (SMTPAddressFailedException refusal : outcome.forNow()) {
      owed.add(refusal.getAddress());
      postponed.put(refusal.getAddress(), refusal);
      refusedSince.putIfAbsent(refusal.getAddress(), clock.instant());
    }
    asked.stream().filter(each -> !owed.contains(each)).forEach(refusedSince::remove);
    delivery.reachedSome |= outcome.taken();
    if (owed.isEmpty() && !delivery.reachedSome) {
      // A server that takes no recipient at all, as when it does not relay, is at fault itself.
      throw outcome.forGood().get(0);
    }
    delivery.owed = owed;
    outcome.forGood().forEach(refusal -> delivery.failure = refusal);
  }

  private void report(Delivery delivery, Batch batch, int index) {
    if (!delivery.owed.isEmpty()) {
      Exception reason = requireNonNull(postponed.get(delivery.owed.get(0)));
      if (!delivery.reachedSome || !delivery.owed.stream().allMatch(this::isOverdue)) {
        batch.defer(index, faults.down(reason));
        return;
      }
      delivery.owed = List.of();
      delivery.failure = reason;
    }
    if (delivery.failure != null) {
      batch.reject(index, faults.refusal(delivery.failure));
    }
  }

  private boolean isOverdue(Address recipient) {
    Instant now = clock.instant();
    return !now.isBefore(refusedSince.getOrDefault(recipient, now).plus(PATIENCE));
  }
}
