package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Sluice;
import dev.sluice.testing.ChildJvm;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What needs a JVM of its own: a table of host names, or a limit on open files. */
class SocketsInAJvmTest extends RemoteFixture {
  private void configure(String appenders) throws IOException {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {level: 'OFF', loggers: {shop: INFO}, appenders: [" + appenders + "]}");
  }

  @Test
  void aNameWithAnUnderscoreIsReachedAndVerified() throws Exception {
    Identity identity = Identity.create(dir, "stack_logs");
    Files.writeString(dir.resolve("hosts"), "127.0.0.1 stack_logs stack_other\n");
    try (Collector plain = new Collector();
        Collector secure = new Collector(identity.context().getServerSocketFactory())) {
      configure(
          """
          {type: tcp, host: stack_logs, port: %d, logFormat: 'plain'},
          {type: tls, host: stack_logs, port: %d, logFormat: 'right', %s},
          {type: tls, host: stack_other, port: %2$d, logFormat: 'wrong', %3$s}
          """
              .formatted(plain.port, secure.port, identity.asPem()));

      ChildJvm child = ChildJvm.start(dir, LogsOnce.class, "-Djdk.net.hosts.file=hosts").succeed();

      eventually(() -> assertThat(plain.text() + " " + secure.text()).isEqualTo("plain right"));
      assertThat(child.stderr()).contains("does not list stack_other");
    }
  }

  @Test
  @Tag("system")
  void aFirstEventWithoutAFreeDescriptorArrivesLater() throws Exception {
    Identity identity = Identity.create(dir);
    try (Collector plain = new Collector();
        Collector secure = new Collector(identity.context().getServerSocketFactory());
        DatagramCollector datagrams = new DatagramCollector();
        ScriptedMailServer mail = new ScriptedMailServer()) {
      configure(
          """
          {type: tcp, port: %d}, {type: tls, port: %d, %s}, {type: syslog, %s},
          {type: smtp, port: %d, security: none, from: a@example.com, to: [b@example.com]}
          """
              .formatted(
                  plain.port, secure.port, identity.asPem(), datagrams.address(), mail.port()));
      // A class in a folder needs a descriptor to be loaded, and one in a jar does not.
      String classes = ChildJvm.classPath("classes"::equals);
      ToolProvider.findFirst("jar")
          .orElseThrow()
          .run(System.out, System.err, "-0cf", dir + "/sluice.jar", "-C", classes, ".");
      String others =
          ChildJvm.classPath(name -> !name.equals("classes") && !name.contains("logback"));

      ChildJvm child =
          new ChildJvm(
                  dir,
                  builder ->
                      builder
                          .command()
                          .addAll(0, List.of("sh", "-c", "ulimit -n 1024 && exec \"$@\"", "sh")),
                  List.of(
                      "-cp",
                      String.join(File.pathSeparator, ".", "sluice.jar", others),
                      RunsOutOfFiles.class.getName()))
              .succeed();

      assertThat(child.stderr()).contains("Too many open files");
      eventually(
          () ->
              assertThat(List.of(plain.text(), secure.text(), mail.copies().toString()))
                  .allMatch(text -> text.contains("none left")));
      assertThat(datagrams.datagrams).hasSize(1);
    }
  }

  static final class LogsOnce {
    private LogsOnce() {}

    public static void main(String[] args) {
      LoggerFactory.getLogger("shop").info("event");
    }
  }

  static final class RunsOutOfFiles {
    private RunsOutOfFiles() {}

    public static void main(String[] args) throws IOException {
      Logger log = LoggerFactory.getLogger("shop");
      Sluice sluice = Sluice.current();
      List<FileInputStream> open = new ArrayList<>();
      try {
        while (true) {
          open.add(new FileInputStream("sluice.yml"));
        }
      } catch (IOException expected) {
        log.error("none left");
      }
      sluice.flush(Duration.ofSeconds(1));
      for (FileInputStream file : open) {
        file.close();
      }
      sluice.flush(Duration.ofSeconds(30));
    }
  }
}
