package dev.sluice.spring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spring.app.Runs;
import dev.sluice.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Boot's properties give the same bytes on Sluice as on Logback, but for the time and the process
 * id.
 */
class BootParityIT {
  private static final String RUNS =
      """
      --logging.file.name=logs/plain.log
      --spring.application.name=shop --spring.application.group=sales --logging.expect-correlation-id=true --logging.file.path=logs/path --spring.output.ansi.enabled=always
      --logging.pattern.console=%clr(%p){bright_blue} %clr(%m) %esb(%X{traceId}){}%correlationId{traceId(4),x(2)}${PID} ${shop.zone:eu}%n%wex{2}
      --spring.output.ansi.enabled=never --spring.application.name=shop --logging.include-application-name=false --logging.pattern.level=%-7p --logging.pattern.dateformat=yyyy --logging.pattern.correlation=<%X{traceId}> --logging.exception-conversion-word=%rEx{1}
      --spring.profiles.active=loud
      --debug --logging.threshold.console=WARN --logging.level.com.example.shop=FATAL
      --logging.charset.console=ISO-8859-1 --logging.charset.file=ISO-8859-1 --logging.file.name=logs/latin.log --logging.pattern.file=%m%n
      --logging.threshold.console=false --logging.file.name=logs/only.log --logging.threshold.file=error
      --logging.structured.format.console=ecs --logging.structured.format.file=gelf --logging.file.name=logs/gelf.log --spring.application.name=shop --spring.application.version=1.2 --logging.level.com.example=trace
      --logging.structured.format.console=logstash --logging.level.com.example=trace
      --spring.profiles.active=json --logging.structured.format.console=ecs --logging.structured.format.file=logstash --logging.file.name=logs/logstash.log
      --spring.profiles.active=json --logging.structured.format.console=gelf --logging.structured.json.include=host,short_message,_service_version,_ctxpaid
      """;

  private static final String PROPERTIES =
      """
      spring.config.activate.on-profile: loud
      logging:
        group.mine: com.example.jul, com.example.shop
        level: {root: warn, mine: debug, com.example.jcl: off}
      ---
      spring.config.activate.on-profile: json
      logging.structured:
        ecs.service: {name: till, version: 3, environment: test, node-name: one}
        gelf: {host: here, service.version: 4}
        json:
          exclude: [log.level, level_value]
          rename: {process.pid: id, message: text}
          add: {corp.name: acme}
          context.prefix: ctx
          stacktrace: {root: first, max-throwable-depth: 2, include-hashes: true}
      """;

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"3.5.16", "4.2.0"})
  void theConsoleAndTheFilesHaveLogbacksBytes(String version) throws Exception {
    try (ChildJvm logback = start("logback", BootClassPath.onLogback(version));
        ChildJvm sluice = start("sluice", BootClassPath.onSluice(version))) {
      String expected = output("logback", logback);
      assertThat(expected)
          .doesNotContain("refused")
          .contains("[shop] [sales]", "\u001b[2m", "\"ecs\":", " ~[spring-core");
      assertThat(output("sluice", sluice)).isEqualTo(expected);
      assertThat(sluice.stderr()).isEmpty();
    }
  }

  private ChildJvm start(String name, String classPath) throws IOException {
    Path folder = Files.createDirectory(dir.resolve(name));
    Files.writeString(folder.resolve("runs.txt"), RUNS);
    Files.writeString(folder.resolve("application.yml"), PROPERTIES);
    return BootClassPath.start(folder, classPath, Map.of(), Runs.class.getName());
  }

  private String output(String name, ChildJvm jvm) throws Exception {
    jvm.succeed();
    Path folder = dir.resolve(name);
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*\\.(log|out)")).sorted().toList()) {
        all.append(file.toString().endsWith(".out") ? "console" : folder.relativize(file))
            .append(":\n")
            .append(Files.readString(file, ISO_8859_1));
      }
    }
    return all.toString()
        .replaceAll(
            "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(?=(Z|\\+05:30)\")", "INSTANT")
        .replaceAll("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}", "TIME")
        .replaceAll("\"timestamp\":\\d{10}\\.\\d{3}", "SECONDS")
        .replaceAll("(?<=[ m:])" + jvm.process().pid() + "(?=[ ,\u001b])", "PID");
  }
}
