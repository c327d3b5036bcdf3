package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.ArchiveDates;
import dev.sluice.convert.internal.block.Options;
import org.jspecify.annotations.Nullable;

/** Reads the appenders that write files. */
final class FileAppenders {
  private FileAppenders() {}

  static void plain(Plugin appender, Location location) {
    Options options = appender.notes();
    String name = fileName(appender);
    if (name == null) {
      options.differs(appender.element(), "this appender has no fileName, and is left out");
      return;
    }
    options.put("type", "file");
    if (FileNames.hasDate(name)) {
      appender
          .at("fileName")
          .differs("each start now begins a new file, even where its date is the same");
      options
          .put(
              "archivedLogFilenamePattern",
              FileNames.of(
                  name, appender, format -> "%d{" + ArchiveDates.withoutFractions(format) + "}"))
          .put("timeZone", "system")
          .add("rollingPolicies", "startup");
      appender.ignore("append");
    } else {
      options
          .put("currentLogFilename", FileNames.of(name, appender, format -> ""))
          .put("archive", false);
      options.put("append", appender.flag("append", true) ? null : false);
    }
    options.put("memoryMapped", appender.kind().equals("memorymappedfile") ? true : null);
    appender.ignore("regionLength");
    common(appender, location);
  }

  static void rolling(Plugin appender, Location location) {
    Options options = appender.notes();
    String name = fileName(appender);
    String pattern = appender.deferred("filePattern");
    if (pattern == null) {
      options.differs(appender.element(), "this appender has no filePattern, and is left out");
      return;
    }
    options.put("type", "file");
    if (name != null && FileNames.hasDate(name)) {
      appender
          .at("fileName")
          .differs("the active file's name can have no date, so it is now that of its archive");
    } else if (name != null) {
      options.put("currentLogFilename", FileNames.of(name, appender, format -> ""));
    }
    ArchiveNames names = ArchiveNames.of(pattern, appender.at("filePattern"));
    Triggers triggers = new Triggers(appender, names);
    boolean appends = appender.flag("append", true);
    if (triggers.isEmpty() && options.get("currentLogFilename") != null) {
      options.put("archive", false);
      appender.ending("RolloverStrategy").forEach(each -> each.skip("no policy rolls this file"));
    } else {
      options.put("archivedLogFilenamePattern", names.pattern());
      triggers.putOn(options, new Rollover(appender, names).read());
      if (!appends) {
        appender
            .at("append")
            .remark("what is in the file at a start is now archived, not discarded");
      }
    }
    options.put("append", appends ? null : false);
    common(appender, location);
  }

  private static @Nullable String fileName(Plugin appender) {
    String name = appender.marked("fileName");
    if (name != null && !name.equals(name.strip())) {
      appender.at("fileName").differs("the file's name loses the spaces at its ends");
    }
    return name == null ? null : name.strip();
  }

  private static void common(Plugin appender, Location location) {
    appender.ignore("bufferSize");
    appender
        .notes()
        .put("createOnDemand", appender.flag("createOnDemand", false) ? true : null)
        .put(
            "shared",
            (appender.flag("locking", false) && appender.notes().get("append") == null)
                ? true
                : null)
        .put("permissions", appender.text("filePermissions"))
        .put("owner", appender.text("fileOwner"))
        .put("group", appender.text("fileGroup"));
    Layouts.read(appender, location);
  }
}
