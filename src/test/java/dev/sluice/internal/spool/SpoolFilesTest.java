package dev.sluice.internal.spool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SpoolFilesTest implements Spool.Losses {
  @TempDir Path dir;
  private long lost;

  @Override
  public void forcedOut(long count) {
    throw new AssertionError("the spool is large enough");
  }

  @Override
  public void damaged(long count) {
    lost += count;
  }

  private static String textOf(long number) {
    return ("event " + number + ";").repeat((int) (number % 17));
  }

  private void append(SpoolFolder folder, int from, int to) throws IOException {
    try (Spool spool = new Spool(folder, "test", 1 << 20, this)) {
      Utf8Buffer bytes = new Utf8Buffer();
      PendingBatch batch = new PendingBatch(to - from, (written, failed) -> {});
      for (int n = from; n < to; n++) {
        bytes.append(textOf(n));
        batch.add(textOf(n).length(), Level.INFO, n, null);
      }
      batch.begin(bytes.reserve(0), 0);
      spool.append(batch, false);
    }
  }

  private List<Entry> drain(SpoolFolder folder) throws IOException {
    List<Entry> all = new ArrayList<>();
    try (Spool spool = new Spool(folder, "test", 1 << 20, this)) {
      for (List<Entry> run = spool.peek(500); !run.isEmpty(); run = spool.peek(500)) {
        all.addAll(run);
        spool.advanceTo(run.get(run.size() - 1).number() + 1);
      }
    } finally {
      folder.unlock();
    }
    return all;
  }

  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void damageNeverYieldsAWrongEvent(long seed) throws IOException {
    Random random =
        new SplittableRandom(seed).longs(1).mapToObj(Random::new).findFirst().orElseThrow();
    SpoolFolder folder = SpoolFolder.lock(dir);
    append(folder, 0, 3000);
    boolean cursorHurt = false;
    for (int blows = 1 + random.nextInt(4); blows > 0; blows--) {
      File[] files = dir.toFile().listFiles(file -> file.length() > 0);
      Arrays.sort(files);
      File victim = files[random.nextInt(files.length)];
      cursorHurt |= victim.getName().endsWith(".cursor");
      damage(victim.toPath(), random);
    }
    append(folder, 3000, 3010);
    List<Entry> read = drain(folder);
    assertThat(read)
        .allMatch(entry -> new String(entry.bytes(), UTF_8).equals(textOf(entry.epochMillis())));
    assertThat(read.stream().map(Entry::epochMillis))
        .isSorted()
        .doesNotHaveDuplicates()
        .contains(3000L, 3009L);
    if (!cursorHurt) {
      assertThat(read.size() + lost).isEqualTo(3010);
    }
  }

  private static void damage(Path file, Random random) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int at = random.nextInt(bytes.length);
    int length = Math.min(bytes.length - at, 1 + random.nextInt(5000));
    switch (random.nextInt(5)) {
      case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      case 1 -> Arrays.fill(bytes, at, at + length, (byte) 0);
      case 2 ->
          System.arraycopy(bytes, random.nextInt(bytes.length - length + 1), bytes, at, length);
      case 3 -> bytes = Arrays.copyOf(bytes, at);
      default -> bytes = new byte[0];
    }
    Files.write(file, bytes);
    if (bytes.length == 0) {
      Files.delete(file);
    }
  }

  @Test
  void oneFlippedBitCostsOneEvent() throws IOException {
    SpoolFolder folder = SpoolFolder.lock(dir);
    append(folder, 0, 100);
    Path segment = dir.toFile().listFiles((parent, name) -> name.endsWith(".spool"))[0].toPath();
    byte[] bytes = Files.readAllBytes(segment);
    bytes[bytes.length / 2] ^= 1;
    Files.write(segment, bytes);
    assertThat(drain(folder)).hasSize(99);
    assertThat(lost).isOne();
  }

  /** These bytes are released. They must open in every later release. */
  @Test
  void version1Opens() throws IOException {
    Files.write(
        dir.resolve("v1-test-0000000000000000007-0badcafe.spool"),
        HexFormat.of()
            .parseHex("087aa14600000004000000000000000700000000000004d2b467b0486b657074"));
    assertThat(drain(SpoolFolder.lock(dir)))
        .singleElement()
        .satisfies(
            entry -> {
              assertThat(entry.epochMillis()).isEqualTo(1234);
              assertThat(entry.bytes()).asString().isEqualTo("kept");
            });
  }
}
