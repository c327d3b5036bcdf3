package dev.sluice.appender.remote.internal.mail;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.Batch;
import jakarta.mail.Address;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Remembers who has yet to get the mails that some recipients have, until the engine offers those
 * again. A mail is known by its time and content; two that are alike can stand in for each other.
 */
final class PartlySentMails {
  /** More than a batch holds. It only sheds mails that were dropped meanwhile. */
  private static final int MAX_MAILS = 4096;

  /** What is left to do for one mail. */
  static final class Delivery {
    private final Fingerprint mail;
    List<Address> owed;
    boolean reachedSome;

    /** Why one of its recipients will never get it. */
    @Nullable Exception failure;

    private Delivery(Fingerprint mail, List<Address> owed) {
      this.mail = mail;
      this.owed = owed;
    }
  }

  private record Fingerprint(long epochMillis, int length, long checksum) {}

  private final List<Delivery> known = new ArrayList<>();
  private final List<Delivery> inThisBatch = new ArrayList<>();

  /** Call once for each mail of a batch, and then {@link #endBatch}. */
  Delivery take(Batch batch, int index, List<Address> everyone) {
    ByteBuffer bytes = RecordParts.of(batch, index);
    int length = bytes.remaining();
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    Fingerprint mail = new Fingerprint(batch.epochMillis(index), length, checksum.getValue());
    Delivery delivery =
        known.stream()
            .filter(each -> each.mail.equals(mail))
            .findFirst()
            .orElseGet(() -> new Delivery(mail, everyone));
    known.remove(delivery);
    inThisBatch.add(delivery);
    return delivery;
  }

  void endBatch() {
    inThisBatch.stream()
        .filter(each -> each.reachedSome && !each.owed.isEmpty())
        .forEach(known::add);
    inThisBatch.clear();
    known.subList(0, Math.max(0, known.size() - MAX_MAILS)).clear();
  }
}
