package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;

/** Reads an appender. */
final class Appenders {
  private Appenders() {}

  /** The options have no type if it is left out. */
  static Options read(Component appender) {
    Options options = appender.place();
    String kind = appender.kind();
    String threshold = appender.level("threshold");
    appender.skip("name");
    boolean knowsAllOptions = true;
    switch (kind) {
      case "ConsoleAppender" -> console(appender);
      case "FileAppender" -> FileAppenders.plain(appender);
      case "RollingFileAppender" -> FileAppenders.bySize(appender);
      case "DailyRollingFileAppender" -> FileAppenders.byDate(appender);
      case "rolling.RollingFileAppender" -> RollingPolicies.read(appender);
      case "varia.NullAppender" -> {}
      case "AsyncAppender" ->
          options.remark(
              appender.source(),
              "properties can give an AsyncAppender no appenders, so it wrote nothing");
      default -> {
        knowsAllOptions = false;
        if (!RemoteAppenders.read(kind, appender)) {
          unknown(kind, appender);
        }
      }
    }
    if (options.get("type") == null) {
      appender.takeRest();
      return options;
    }
    options.put(
        "threshold", "ALL".equals(threshold) || "TRACE".equals(threshold) ? null : threshold);
    Filters.read(appender);
    errorHandler(appender);
    // A pattern is long, and reads best at the end.
    Object pattern = options.get("logFormat");
    options.put("logFormat", null).put("logFormat", pattern);
    if (knowsAllOptions) {
      appender.ignoreRest();
    } else {
      appender.differsInRest();
    }
    return options;
  }

  private static void console(Component appender) {
    if (!Layouts.readRequired(appender)) {
      return;
    }
    Options options = appender.place().put("type", "console");
    Element target = appender.option("target");
    String stream = target == null ? "System.out" : appender.fixed(target);
    if (stream.equalsIgnoreCase("System.err")) {
      options.put("target", "stderr");
    } else if (target != null && !stream.equalsIgnoreCase("System.out")) {
      options.remark(target, "this is no target, and Log4j took it as System.out");
    }
    if (FileAppenders.charset(appender) != null) {
      appender.differs("Sluice's console writes UTF-8, and no other encoding");
    }
    appender.skip("follow", "immediateFlush");
  }

  private static void unknown(String kind, Component appender) {
    Element file = appender.option("file");
    if (file != null) {
      appender
          .place()
          .put("type", "file")
          .put("currentLogFilename", appender.text(file))
          .put("archive", false);
      appender.differs(
          kind + " is no appender of Log4j's own; a file that never rolls stands in for it");
      Layouts.read(appender, true);
    } else if (kind.matches(
        "org\\.apache\\.hadoop\\.(log|log\\.metrics|metrics\\.jvm)\\.EventCounter")) {
      appender
          .place()
          .remark(
              appender.source(),
              "Hadoop's EventCounter writes nothing and is left out; Sluice counts events in its"
                  + " own metrics");
    } else {
      appender.differs("Sluice has no appender like " + kind + ", so it is left out");
    }
  }

  private static void errorHandler(Component appender) {
    Component handler = appender.part("errorhandler");
    handler = handler != null ? handler : appender.part("errorHandler");
    if (handler != null) {
      if (!handler.kind().equals("helpers.OnlyOnceErrorHandler")) {
        handler.differs(
            "the error handler is not carried over; a failover appender can take its place");
      }
      appender.keys().takeAll(handler.source().name());
    }
  }
}
