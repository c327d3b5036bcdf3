package dev.sluice.bench;

import dev.sluice.Sluice;
import dev.sluice.internal.Background;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The time from the first call of a burst until a loopback collector has read, or a broker has
 * acknowledged, its last event.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 15) // The broker has to be compiled too.
@Measurement(iterations = 11)
public class Network {
  /** Who sends. */
  public enum Sender {
    SLUICE_TCP,
    LOGSTASH_ENCODER,
    SLUICE_KAFKA,
    BARE_PRODUCER
  }

  @Param public Sender sender;

  @Param("400000")
  public int events;

  private final AtomicLong received = new AtomicLong();
  private Workload workload;
  private Logger log;
  private Process broker;
  private KafkaProducer<byte[], byte[]> producer;
  private long sent;

  @Setup(Level.Trial)
  public void start() throws IOException {
    workload = new Workload();
    switch (sender) {
      case SLUICE_TCP ->
          Contender.sluice(
              workload.folder,
              "{type: tcp, layout: logstash, stallTimeout: never, port: " + collect() + "}");
      case LOGSTASH_ENCODER ->
          Contender.use(
              "ch.qos.logback.classic.spi.LogbackServiceProvider",
              "logback.configurationFile",
              workload.folder.resolve("logback.xml"),
              """
              <configuration>
                <appender name="tcp" class="net.logstash.logback.appender.LogstashTcpSocketAppender">
                  <destination>localhost:%d</destination><appendTimeout>-1</appendTimeout><writeBufferSize>65536</writeBufferSize>
                  <encoder class="net.logstash.logback.encoder.LogstashEncoder"/>
                </appender>
                <root level="INFO"><appender-ref ref="tcp"/></root>
              </configuration>
              """
                  .formatted(collect()));
      case SLUICE_KAFKA ->
          Contender.sluice(
              workload.folder,
              "{type: kafka, topic: logs, stallTimeout: never, bootstrapServers: ['"
                  + startBroker()
                  + "']}");
      case BARE_PRODUCER -> {
        Contender.sluice(workload.folder, "");
        producer =
            new KafkaProducer<>(
                Map.of("bootstrap.servers", startBroker(), "batch.size", 256 * 1024),
                new ByteArraySerializer(),
                new ByteArraySerializer());
      }
    }
    log = LoggerFactory.getLogger(Workload.LOGGER);
  }

  private String startBroker() throws IOException {
    broker =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.sluice.testing.KafkaBroker")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    return broker
        .inputReader()
        .lines()
        .filter(line -> line.startsWith("localhost:"))
        .findFirst()
        .orElseThrow();
  }

  /** Counts the lines of one connection, and returns its port. */
  private int collect() throws IOException {
    ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    Background.run(
        () -> {
          byte[] buffer = new byte[1 << 16];
          try (server;
              Socket client = server.accept()) {
            for (int size = 0; size >= 0; size = client.getInputStream().read(buffer)) {
              int lines = 0;
              for (int i = 0; i < size; i++) {
                lines += buffer[i] == '\n' ? 1 : 0;
              }
              received.addAndGet(lines);
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return server.getLocalPort();
  }

  @Benchmark
  public void burst() {
    if (producer != null) {
      // As long as the JSON line that Sluice makes, but ready made.
      byte[] value = new byte[190];
      for (int n = 0; n < events; n++) {
        producer.send(
            new ProducerRecord<>("logs", value),
            (stored, fault) -> received.addAndGet(fault == null ? 1 : 0));
      }
    } else {
      for (int n = 0; n < events; n++) {
        workload.info(log, n);
      }
    }
    sent += events;
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while (arrived() < sent) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException(arrived() + " of " + sent + " events arrived");
      }
      LockSupport.parkNanos(200_000);
    }
  }

  private long arrived() {
    return sender == Sender.SLUICE_KAFKA
        ? Sluice.current().metrics().counter("sluice.appender.kafka.written").getCount()
        : received.get();
  }

  @TearDown(Level.Trial)
  public void stop() throws IOException, InterruptedException {
    if (producer != null) {
      producer.close();
    }
    if (broker != null) {
      broker.getOutputStream().close();
      broker.waitFor();
    }
    workload.close();
  }
}
