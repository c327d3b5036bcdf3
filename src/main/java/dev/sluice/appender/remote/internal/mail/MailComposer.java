package dev.sluice.appender.remote.internal.mail;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.Batch;
import dev.sluice.spi.CheckContext;
import jakarta.mail.Address;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Stream;

/** Makes a message of what {@link MailDigest} has framed. */
public record MailComposer(
    String from,
    List<String> to,
    List<String> cc,
    List<String> bcc,
    List<String> replyTo,
    String textType) {

  public static void check(CheckContext context, String option, List<String> addresses) {
    for (String address : addresses) {
      try {
        new InternetAddress(address, true).validate();
      } catch (AddressException e) {
        context.error(option, "\"" + address + "\" is no mail address: " + e.getMessage());
      }
    }
  }

  /** All who get a mail, each once. */
  List<Address> recipients() {
    return Stream.of(to, cc, bcc)
        .flatMap(List::stream)
        .map(MailComposer::parse)
        .distinct()
        .toList();
  }

  MimeMessage compose(Session session, Batch batch, int index) throws MessagingException {
    ByteBuffer parts = RecordParts.of(batch, index);
    MimeMessage mail = new MimeMessage(session);
    mail.setFrom(parse(from));
    mail.setRecipients(Message.RecipientType.TO, parseAll(to));
    mail.setRecipients(Message.RecipientType.CC, parseAll(cc));
    mail.setReplyTo(parseAll(replyTo));
    mail.setSubject(RecordParts.nextText(parts), "UTF-8");
    mail.setText(RecordParts.nextText(parts), "UTF-8", textType);
    mail.setHeader(
        "Date",
        DateTimeFormatter.RFC_1123_DATE_TIME.format(
            Instant.ofEpochMilli(batch.epochMillis(index)).atOffset(ZoneOffset.UTC)));
    mail.setHeader("Auto-Submitted", "auto-generated");
    return mail;
  }

  private static Address[] parseAll(List<String> addresses) {
    return addresses.stream().map(MailComposer::parse).toArray(Address[]::new);
  }

  private static Address parse(String checked) {
    try {
      return new InternetAddress(checked);
    } catch (AddressException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
