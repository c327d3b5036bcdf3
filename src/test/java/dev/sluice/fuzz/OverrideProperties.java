package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.LoggingConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Any system properties, one to a line, give a config or a report. */
final class OverrideProperties implements FuzzTarget {
  private static final String CONFIG =
      """
      logging:
        loggers: {a.b: WARN, c: {level: INFO, appenders: [spare]}}
        namedAppenders: {spare: {type: console, target: stderr}}
        appenders: [{type: console, layout: {type: json, includes: [level]}}]
      """;

  @Override
  public List<String> seeds() {
    return List.of(
        "level=DEBUG\nloggers.a.b.level=OFF",
        "appenders[0].layout.includes=level,message",
        "appenders[1]={type: console, threshold: WARN}",
        "loggers.c.appenders[0].threshold=ERROR",
        "loggers.x\\.level=[a]\nnamed_appenders.spare.queue-size=1");
  }

  @Override
  public void run(byte[] input, Path folder) {
    List<String> names = new ArrayList<>();
    try {
      for (String line : new String(input, UTF_8).split("\n")) {
        String[] pair = line.split("=", 2);
        names.add("sluice.logging." + pair[0]);
        System.setProperty("sluice.logging." + pair[0], pair.length == 2 ? pair[1] : "");
      }
      FuzzTarget.accepts(() -> LoggingConfig.parse(CONFIG));
    } finally {
      names.forEach(System::clearProperty);
    }
  }
}
