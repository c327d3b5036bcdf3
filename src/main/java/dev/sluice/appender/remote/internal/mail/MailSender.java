package dev.sluice.appender.remote.internal.mail;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.CheckContext;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Properties;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;

/** Hands mails to an SMTP server. Only a permanent refusal fails one. */
public final class MailSender implements Appender {
  public record Account(
      @Nullable String user, @Nullable String password, String from, List<String> to) {}

  private final Properties settings;
  private final Account account;
  private final String textType;
  private final FaultTranslator faults;

  public MailSender(Properties settings, Account account, String textType, FaultTranslator faults) {
    this.settings = settings;
    this.account = account;
    this.textType = textType;
    this.faults = faults;
  }

  public static void check(CheckContext context, String option, List<String> addresses) {
    for (String address : addresses) {
      try {
        new InternetAddress(address, true).validate();
      } catch (AddressException e) {
        context.error(option, "\"" + address + "\" is no mail address: " + e.getMessage());
      }
    }
  }

  @Override
  public void write(Batch batch) throws IOException {
    Session session = Session.getInstance(settings);
    int done = 0;
    try (Transport transport = session.getTransport("smtp")) {
      transport.connect(account.user(), account.password());
      while (done < batch.size()) {
        send(compose(session, batch, done), transport, batch, done);
        batch.markWritten(++done);
      }
    } catch (MessagingException e) {
      if (done < batch.size()) {
        throw faults.down(e);
      }
    }
  }

  private void send(MimeMessage mail, Transport transport, Batch batch, int index)
      throws MessagingException {
    try {
      transport.sendMessage(mail, mail.getAllRecipients());
    } catch (SendFailedException e) {
      boolean forGood = e.getValidSentAddresses() != null && e.getValidSentAddresses().length > 0;
      forGood |=
          e.getInvalidAddresses() != null && e.getInvalidAddresses().length == account.to().size();
      if (!forGood
          && !(transport instanceof SMTPTransport smtp && smtp.getLastReturnCode() >= 550)) {
        throw e;
      }
      batch.reject(index, faults.refusal(e));
    }
  }

  private MimeMessage compose(Session session, Batch batch, int index) throws MessagingException {
    ByteBuffer parts = RecordParts.of(batch, index);
    MimeMessage mail = new MimeMessage(session);
    mail.setFrom(account.from());
    for (String address : account.to()) {
      mail.addRecipient(Message.RecipientType.TO, new InternetAddress(address));
    }
    mail.setSubject(RecordParts.nextText(parts), "UTF-8");
    mail.setText(RecordParts.nextText(parts), "UTF-8", textType);
    mail.setHeader(
        "Date",
        DateTimeFormatter.RFC_1123_DATE_TIME.format(
            Instant.ofEpochMilli(batch.epochMillis(index)).atOffset(ZoneOffset.UTC)));
    mail.setHeader("Auto-Submitted", "auto-generated");
    return mail;
  }
}
