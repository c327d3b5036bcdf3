package dev.sluice.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.convert.internal.Converter;
import dev.sluice.convert.internal.block.Printout;
import dev.sluice.convert.internal.block.Remark;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.MavenClassPath;
import dev.sluice.testing.Product;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs a config under reload4j or tinylog, and its conversion under Sluice. Each has a JVM of its
 * own, since neither can be set up twice or share a class path with SLF4J's bridges.
 */
class PropertiesDifferentialIT {
  private static final List<String> LOGGERS =
      List.of("com.example.shop.Orders", "org.pool.Task", "org.pool.quiet.Task", "audit");

  @TempDir Path dir;

  @Test
  void log4jWritesTheSame() throws Exception {
    StringBuilder config =
        new StringBuilder(
            """
            top=debug, out, err, simple, ttcc, timed, sized, daily, range, only, texts, latin, none, bare,\\
              p0, p1, p2, p3, p4, e0, e1, e2, e3
            folder=unused
            label=shop
            log4j.rootCategory=${top}
            log4j.logger.org.pool=TRACE
            log4j.category.org.pool.quiet=warning
            log4j.logger.com.example=INHERITED
            log4j.additivity.com.example.shop=false
            log4j.logger.audit=${audit.level}, audit
            log4j.additivity.audit=false
            log4j.appender.out=org.apache.log4j.ConsoleAppender
            log4j.appender.out.layout=org.apache.log4j.PatternLayout
            log4j.appender.err=org.apache.log4j.ConsoleAppender
            log4j.appender.err.target=system.err
            log4j.appender.err.Threshold=${least}
            log4j.appender.err.layout=org.apache.log4j.SimpleLayout
            log4j.appender.none=org.apache.log4j.varia.NullAppender
            log4j.appender.bare=org.apache.log4j.FileAppender
            log4j.appender.ttcc.layout=org.apache.log4j.TTCCLayout
            log4j.appender.timed.layout=org.apache.log4j.PatternLayout
            log4j.appender.timed.layout.ConversionPattern=%d|%d{absolute}|%d{DATE}|%d{yy'T'HH,SSSS[#] ZZZZ}|%d{bad}%n
            log4j.appender.sized=org.apache.log4j.RollingFileAppender
            log4j.appender.daily=org.apache.log4j.DailyRollingFileAppender
            log4j.appender.daily.MaxBackupIndex=3
            log4j.appender.latin.Encoding=ISO-8859-1
            log4j.appender.range.filter.1=org.apache.log4j.varia.LevelRangeFilter
            log4j.appender.range.filter.1.LevelMin=INFO
            log4j.appender.range.filter.1.LevelMax=WARN
            log4j.appender.only.filter.b=org.apache.log4j.varia.DenyAllFilter
            log4j.appender.only.filter.a=org.apache.log4j.varia.LevelMatchFilter
            log4j.appender.only.filter.a.levelToMatch=debug
            log4j.appender.texts.filter.10=org.apache.log4j.varia.StringMatchFilter
            log4j.appender.texts.filter.10.StringToMatch=(
            log4j.appender.texts.filter.9=org.apache.log4j.varia.StringMatchFilter
            log4j.appender.texts.filter.9.StringToMatch=e
            log4j.appender.texts.filter.9.AcceptOnMatch=false
            """);
    Map<String, String> patterns =
        Map.of(
            "p0", "%-5p|%5p|%.3p|%-20.10c|%c{1}|%c{2}|%c{9}|%c{0}|%c{1.} %m%n",
            "p1", "(%F:%L) %C{1}.%M() %l [%t] %m%n",
            "p2", "[%x][%-3x]%X{user}{x} %-6X{none}|%msg %q %5n 100%% \\\\ %.x%",
            "p3", "${label}/${unset}: %m ",
            "p4", "%05p%n%m%n",
            "e0", "%level %logger{1.} %c{-1} %c{2} %c{1~.2.} %x %properties{user} %messages %sn%n",
            "e1", "%m %throwable{short}|%n",
            "e2", "%m%throwable{3}%throwable{none}%n",
            "e3", "%throwable%class{1}.%method(%file:%line) %m{x}%n");
    patterns.forEach(
        (name, pattern) ->
            config.append(
                "log4j.appender.%1$s.layout=org.apache.log4j.%2$sPatternLayout\nlog4j.appender.%1$s.layout.ConversionPattern=%3$s\n"
                    .formatted(name, name.startsWith("e") ? "Enhanced" : "", pattern)));
    for (String name :
        "simple ttcc timed sized daily range only texts latin audit p0 p1 p2 p3 p4 e0 e1 e2 e3"
            .split(" ")) {
      String key = "log4j.appender." + name;
      // The last of a repeated key counts.
      config.insert(
          0,
          "%1$s=org.apache.log4j.FileAppender\n%1$s.File=${folder}/%2$s.log\n%1$s.layout=org.apache.log4j.SimpleLayout\n"
              .formatted(key, name));
    }
    Path file = Files.writeString(dir.resolve("log4j.properties"), config);

    Map<String, String> expected =
        run(
            "library",
            MavenClassPath.of("org.slf4j:slf4j-reload4j:2.0.18"),
            "-Dlog4j.configuration=" + file.toUri());

    assertThat(expected).hasSize(21).containsKey("logs/p0.log");
    assertThat(convertAndRun(file, 0)).containsExactlyEntriesOf(expected);
  }

  @Test
  void tinylogWritesTheSame() throws Exception {
    StringBuilder config =
        new StringBuilder(
            """
            level = debug
            exception = strip: org.net
            writerOut = console
            writerOut.stream = err@error
            writerOut.format = {level}: {message}
            writerRolling = rolling file
            writerRolling.file = #{folder:unused}/rolling-{count}.log
            writerRolling.latest = #{folder}/latest.log
            writerRolling.policies = startup, size: 1kb
            writerRolling.format = {level} {message}
            writerTimed = org.tinylog.writers.SharedFileWriter
            writerTimed.append = true
            writerTimed.file = ${NO_SUCH_VARIABLE:logs}/timed.log
            writerTimed.format = {date}|{date: MMMM yy, HH}|{uptime}|{timestamp}|{timestamp: milliseconds}
            writer0.tag = -
            writer1.tag = SQL@warn, AUDIT
            writer2.tag = SQL@debug
            writer2.level = error
            writer3.level = #{least:trace}
            writer4.exception = unpack, keep: com.shop | org.none
            writer5.exception = drop cause, strip
            writer6.exception = keep
            writer6.charset = ISO-8859-1
            """);
    List<String> formats =
        List.of(
            "{class}.{method}({file}:{line}) {class-name} {package} [{thread}] {message-only}",
            "{level|size=4}|{level|min-size=6}|{level|max-size=2}|{{level}:|min-size=7}|{tag}",
            "{level|min-size=6,max-size=3}|{level|max-size=2,min-size=4}|{level-code} {tag: none}",
            "{context: user}/{context: none, -} 100% \\\\ {pipe}{opening-curly-bracket}{what}"
                + " #{label:shop}",
            "{message|indent=2}",
            "{level}\\n{exception}",
            "{message} } {level} | dropped");
    for (int i = 0; i < formats.size(); i++) {
      config.append(
          "writer%1$d = file\nwriter%1$d.file = logs/%1$d.log\nwriter%1$d.format = %2$s\n"
              .formatted(i, formats.get(i)));
    }
    Path file = Files.writeString(dir.resolve("tinylog.properties"), config);

    Map<String, String> expected =
        run(
            "library",
            MavenClassPath.of("org.tinylog:tinylog-impl:2.7.0", "org.tinylog:slf4j-tinylog:2.7.0"),
            "-Dtinylog.configuration=" + file);

    assertThat(expected)
        .containsKeys(
            "stderr", "logs/rolling-0.log", "logs/rolling-1.log", "logs/latest.log", "logs/6.log");
    // The one difference is in how arguments are filled in, which these calls do not meet.
    assertThat(convertAndRun(file, 1)).containsExactlyEntriesOf(expected);
  }

  private Map<String, String> convertAndRun(Path file, int differences) throws Exception {
    Printout block = Converter.convert(file.toString(), Files.readAllBytes(file), Set.of());
    assertThat(block.remarks()).filteredOn(Remark::changesOutput).hasSize(differences);
    return run(
        "sluice",
        Product.classPathWith(),
        "-Dsluice.config=" + Files.writeString(dir.resolve("app.yml"), block.yaml()));
  }

  /** Returns each file's bytes, and those of the two streams. */
  private Map<String, String> run(String name, String classPath, String config) throws Exception {
    Path folder = Files.createDirectories(dir.resolve(name));
    List<String> command =
        new ArrayList<>(
            List.of(
                "-cp",
                ChildJvm.classPath("test-classes"::equals) + File.pathSeparator + classPath,
                "-Dfile.encoding=UTF-8",
                "-Dstdout.encoding=UTF-8",
                "-Dstderr.encoding=UTF-8",
                "-Duser.timezone=Asia/Tokyo",
                "-Dfolder=logs",
                "-Dleast=warn",
                config,
                SampleCalls.class.getName()));
    command.addAll(LOGGERS);
    Map<String, String> written = new TreeMap<>();
    try (ChildJvm jvm = new ChildJvm(folder, builder -> {}, command).succeed()) {
      written.put("stdout", jvm.stdout());
      // Before the first event, each has its own remarks on the config's slips.
      written.put(
          "stderr", jvm.stderr().replaceFirst("(?sm)\\A.*?^(?=WARN - slow|ERROR: failed)", ""));
    }
    try (Stream<Path> files = Files.list(folder.resolve("logs"))) {
      for (Path each : files.filter(file -> !file.toString().endsWith(".lock")).toList()) {
        String text = Files.readString(each, ISO_8859_1);
        written.put(
            "logs/" + each.getFileName(),
            each.endsWith("timed.log") ? text.replaceAll("\\d", "0") : text);
      }
    }
    return written;
  }
}
