package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads appenders of any type. */
final class Appenders {
  /** The types of which any attribute that is not read is a slip. */
  private static final String WHOLLY_KNOWN = "console|.*file|async|failover|rewrite|routing";

  private final References references;

  Appenders(References references) {
    this.references = references;
  }

  static Map<String, Plugin> byName(Plugin configuration) {
    Map<String, Plugin> byName = new LinkedHashMap<>();
    Plugin list = lastOf(configuration.all("Appenders"));
    for (Plugin appender : list == null ? List.<Plugin>of() : list.take(any -> true)) {
      String name = appender.fixed("name", appender.kind().equals("null") ? "null" : "");
      Plugin earlier = name.isEmpty() ? null : byName.put(name, appender);
      if (name.isEmpty()) {
        appender.lose();
      } else if (earlier != null) {
        earlier.skip("a later appender has the same name, and takes the place of this one");
      }
    }
    return byName;
  }

  /** Of several lists of appenders or loggers, Log4j keeps the last. */
  static @Nullable Plugin lastOf(List<Plugin> lists) {
    for (int i = 0; i < lists.size() - 1; i++) {
      lists.get(i).skip("Log4j reads only the last " + lists.get(i).type());
    }
    return lists.isEmpty() ? null : lists.get(lists.size() - 1);
  }

  static boolean discards(Plugin appender) {
    return appender.kind().matches("null|countingnoop");
  }

  void define(String name, Plugin appender, Location location) {
    references.define(name, appender, read(appender, location));
  }

  /** The options have no type if the appender is not carried over. */
  Options read(Plugin source, Location location) {
    Options options = new Options();
    Plugin appender = source.notingIn(options);
    appender.ignore(
        "name", "ignoreExceptions", "immediateFlush", "bufferedIo", "advertise", "advertiseUri");
    switch (appender.kind()) {
      case "null", "countingnoop" -> appender.element().takeWhole();
      case "console" -> console(appender, location);
      case "file", "randomaccessfile", "memorymappedfile" ->
          FileAppenders.plain(appender, location);
      case "rollingfile", "rollingrandomaccessfile" -> FileAppenders.rolling(appender, location);
      case "async" -> Wrappers.async(appender, references);
      case "failover" -> Wrappers.failover(appender, references);
      case "rewrite" -> Wrappers.rewrite(appender, references);
      case "routing" -> new Routes(appender, this, references, location).read();
      default -> other(appender, location);
    }
    if (options.get("type") != null && !appender.kind().equals("smtp")) {
      Filters.putOn(options, appender);
    }
    if (!appender.kind().matches(WHOLLY_KNOWN)) {
      options.differsInRestOf(appender.element());
    }
    appender.reportRest();
    return options;
  }

  private static void console(Plugin appender, Location location) {
    appender.ignore("follow", "bufferSize");
    appender
        .notes()
        .put("type", "console")
        .put(
            "target", appender.fixed("target", "").equalsIgnoreCase("SYSTEM_ERR") ? "stderr" : null)
        .put("direct", appender.flag("direct", false) ? true : null);
    Layouts.read(appender, location);
  }

  private void other(Plugin appender, Location location) {
    if (ServerAppenders.read(appender, location)
        || BrokerAppenders.read(appender, location)
        || DatabaseAppenders.read(appender, location)) {
      return;
    }
    if (!References.refsIn(appender).isEmpty()) {
      appender.differs(appender.type() + " is not carried over, but the appenders behind it are");
      Wrappers.async(appender, references);

    } else if (appender.kind().matches(".*console.*|lambda")) {
      appender.differs(appender.type() + " is not carried over; a plain console stands in for it");
      console(appender, location);
    } else {
      appender.lose();
    }
  }
}
