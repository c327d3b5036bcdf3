package dev.sluice.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.spool.Entry;
import dev.sluice.internal.spool.Spool;
import dev.sluice.internal.spool.SpoolFolder;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;

/**
 * Whatever its files hold, a spool delivers in order, and delivers an event that is added.
 *
 * <p>No fuzzer guesses a checksum, so the input is a list of steps, each a letter and an operand: S
 * begins a segment, E adds a sound entry, C writes a sound cursor, and any other byte is damage.
 */
final class SpoolFiles implements FuzzTarget, Spool.Losses {
  private static final long[] EXTREMES = {
    -1, Long.MIN_VALUE, Long.MAX_VALUE, Long.MAX_VALUE - 1, 8_999_999_999_999_999_999L, 1L << 31
  };
  private static final long NEW_EVENT_TIME = 77;

  @Override
  public List<String> seeds() {
    return List.of(
        "S0E0E1E2C13",
        "S0E0damageE2S5E5E6",
        "S3E3S1E1C09",
        "C44",
        "C4",
        "Cc",
        "C0c",
        "S0Ec",
        "S0Ed",
        "S0Ea");
  }

  @Override
  public void run(byte[] input, Path folder) throws IOException {
    write(ByteBuffer.wrap(input), folder);
    List<Entry> read = new ArrayList<>();
    SpoolFolder locked = SpoolFolder.lock(folder);
    try (Spool spool = new Spool(locked, "test", 1 << 20, this)) {
      assertThat(spool.depth()).isNotNegative();
      PendingBatch batch = new PendingBatch(1, (written, failed) -> {});
      batch.add(1, Level.INFO, NEW_EVENT_TIME, null);
      batch.begin(new byte[1], 0);
      spool.append(batch, false);
      for (List<Entry> run = spool.peek(3); !run.isEmpty(); run = spool.peek(3)) {
        read.addAll(run);
        assertThat(read).hasSizeLessThan(input.length + 2);
        spool.advanceTo(run.get(run.size() - 1).number() + 1);
      }
    } finally {
      locked.unlock();
    }
    assertThat(read.stream().map(Entry::number)).isSorted().doesNotHaveDuplicates();
    assertThat(read.stream().map(Entry::epochMillis)).endsWith(NEW_EVENT_TIME);
  }

  private static void write(ByteBuffer steps, Path folder) throws IOException {
    Path segment = segment(folder, 0);
    while (steps.hasRemaining()) {
      byte step = steps.get();
      switch (step) {
        case 'S' -> segment = segment(folder, number(steps));
        case 'E' -> append(segment, entry(number(steps)));
        case 'C' -> {
          ByteBuffer cursor = ByteBuffer.allocate(20).putLong(number(steps)).putLong(number(steps));
          Files.write(
              folder.resolve("v1-test.cursor"), cursor.putInt(checksum(cursor, 0, 16)).array());
        }
        default -> append(segment, new byte[] {step});
      }
    }
  }

  /** A digit stands for itself, and a letter from "a" on for an extreme. */
  private static long number(ByteBuffer steps) {
    int operand = steps.hasRemaining() ? steps.get() : '0';
    return operand >= 'a'
        ? EXTREMES[(operand - 'a') % EXTREMES.length]
        : Math.floorMod(operand - '0', 50);
  }

  private static Path segment(Path folder, long first) {
    return folder.resolve(String.format(Locale.ROOT, "v1-test-%019d-00000000.spool", first));
  }

  private static byte[] entry(long number) {
    ByteBuffer entry = ByteBuffer.allocate(29).putInt(0).putInt(1).putLong(number).putLong(0);
    entry.putInt(checksum(entry, 28, 1));
    return entry.putInt(0, checksum(entry, 4, 24)).array();
  }

  private static int checksum(ByteBuffer bytes, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes.array(), from, length);
    return (int) crc.getValue();
  }

  private static void append(Path file, byte[] bytes) throws IOException {
    Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  @Override
  public void forcedOut(long count) {
    throw new AssertionError("the spool is large enough");
  }

  @Override
  public void damaged(long count) {
    assertThat(count).isPositive();
  }
}
