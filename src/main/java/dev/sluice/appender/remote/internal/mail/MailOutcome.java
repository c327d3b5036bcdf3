package dev.sluice.appender.remote.internal.mail;

import jakarta.mail.Address;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;

/**
 * How the server answered one mail.
 *
 * @param taken whether it has the mail, for the recipients that it did not refuse
 */
record MailOutcome(
    boolean taken,
    List<SMTPAddressFailedException> forNow,
    List<SMTPAddressFailedException> forGood) {
  private static final Set<Integer> AUTHENTICATION = Set.of(530, 534, 535, 538);

  /** Older servers say this for too many recipients, so RFC 5321 has it count as temporary. */
  private static final int STORAGE_EXCEEDED = 552;

  /** Throws for every fault but the refusal of recipients. */
  static MailOutcome ofSending(MimeMessage mail, List<Address> recipients, Transport transport)
      throws MessagingException {
    try {
      transport.sendMessage(mail, recipients.toArray(new Address[0]));
      return new MailOutcome(true, List.of(), List.of());
    } catch (SendFailedException e) {
      boolean taken = e.getValidSentAddresses() != null && e.getValidSentAddresses().length > 0;
      if (e instanceof SMTPAddressFailedException
          || (e instanceof SMTPSendFailedException && !taken)) {
        throw e;
      }
      List<SMTPAddressFailedException> forNow = new ArrayList<>();
      List<SMTPAddressFailedException> forGood = new ArrayList<>();
      for (Exception next = e.getNextException();
          next instanceof SMTPAddressFailedException refusal;
          next = refusal.getNextException()) {
        int code = refusal.getReturnCode();
        (isPermanent(code) && code != STORAGE_EXCEEDED ? forGood : forNow).add(refusal);
      }
      if (forNow.isEmpty() && forGood.isEmpty()) {
        throw e;
      }
      return new MailOutcome(taken, forNow, forGood);
    }
  }

  /** Whether the server has read the mail, and will never take it. */
  static boolean blamesContent(SMTPSendFailedException fault) {
    return fault.getCommand().equals(".") && isPermanent(fault.getReturnCode());
  }

  private static boolean isPermanent(int code) {
    return code >= 500 && !AUTHENTICATION.contains(code);
  }
}
