package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

class GelfTest extends RemoteFixture {
  private static String message(String gelf) {
    return Json.parse(gelf).get("short_message").asText();
  }

  @ParameterizedTest
  @CsvSource({
    "gelf, 0",
    "'{type: gelf, nullDelimiter: true}', 0",
    "'{type: gelf, nullDelimiter: false}', 10"
  })
  void aStreamHasZeroBytesUnlessToldOtherwise(String layout, int delimiter) throws IOException {
    try (Collector collector = new Collector()) {
      startRemote("type: tcp, layout: " + layout + ", port: " + collector.port);
      log.info("a\0\nb");
      log.info("c");

      String end = Character.toString(delimiter);
      eventually(() -> assertThat(collector.text()).contains("\"c\"").endsWith("}" + end));
      assertThat(Stream.of(collector.text().split(end)).map(GelfTest::message))
          .containsExactly("a\0\nb", "c");
    }
  }

  @Test
  void whatWasSpooledWithLineBreaksGetsZeroBytes() throws IOException {
    try (Collector collector = new Collector()) {
      collector.close();
      String options = "type: tcp, " + SPOOL + ", port: " + collector.port;
      startRemote(options + ", layout: {type: gelf, nullDelimiter: false}");
      log.info("old");
      stop();

      collector.start();
      startRemote(options + ", layout: gelf");

      eventually(() -> assertThat(collector.text()).contains("\"old\"").endsWith("}\0"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "5000, '', 1420, true",
    "900000, '', 1420, false",
    "900000, 'maxEventSize: 1MB,', 8192, true"
  })
  void aLargeMessageGoesInChunks(int length, String options, int largest, boolean whole)
      throws IOException {
    try (DatagramCollector collector = new DatagramCollector()) {
      if (length > 100_000) {
        collector.assumeRoomForABurst();
      }
      startRemote("type: udp, layout: gelf, " + options + collector.address());
      log.info("x".repeat(length));
      log.info("small");
      List<byte[]> all = collector.datagrams;
      eventually(() -> assertThat(all).anyMatch(datagram -> datagram[0] == '{'));

      int count = all.size() - 1;
      assertThat(count).isBetween(2, 128);
      assertThat(message(new String(all.get(count), UTF_8))).isEqualTo("small");
      ByteArrayOutputStream joined = new ByteArrayOutputStream();
      for (int n = 0; n < count; n++) {
        byte[] chunk = all.get(n);
        byte[] header =
            ByteBuffer.allocate(12)
                .put((byte) 0x1e)
                .put((byte) 0x0f)
                .put(all.get(0), 2, 8)
                .put((byte) n)
                .put((byte) count)
                .array();
        assertThat(chunk).hasSizeLessThanOrEqualTo(largest).startsWith(header);
        joined.write(chunk, 12, chunk.length - 12);
      }
      assertThat(message(joined.toString(UTF_8)))
          .matches(whole ? "x{" + length + "}" : "x{150000,}\\.\\.\\.\\[cut by maxEventSize]");
    }
  }

  @Test
  void noFieldHasANameThatGraylogDrops() {
    startFile("layout: {type: gelf, additionalFields: {source: config}}");
    List.of("id", "_id", "message", "level", "host", "gl2_remote_ip", "type", "")
        .forEach(key -> MDC.put(key, "mdc"));
    log.atInfo().addKeyValue("type", "pair").addKeyValue("timestamp", 1).log("text");

    assertThat(Json.parse(output()).fieldNames())
        .toIterable()
        .filteredOn(name -> name.startsWith("_"))
        .containsExactlyInAnyOrder(
            "_level_name",
            "_logger",
            "_thread",
            "_source_",
            "_id_",
            "__id_",
            "_message_",
            "_level_",
            "_host_",
            "_gl2_remote_ip_",
            "_type",
            "__",
            "___type",
            "_timestamp_");
  }
}
