package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the strategy that numbers, compresses and deletes a file's archives. */
final class Rollover {
  private final Options options;
  private final ArchiveNames names;
  private final Plugin strategy;
  private final Options retention = new Options();

  Rollover(Plugin appender, ArchiveNames names) {
    this.names = names;
    options = appender.notes();
    String implied =
        appender.marked("fileName") == null
            ? "DirectWriteRolloverStrategy"
            : "DefaultRolloverStrategy";
    strategy =
        requireNonNullElse(
            Plugin.firstOf(appender.ending("RolloverStrategy")),
            new Plugin(
                new Element(implied, appender.line(), "", List.of()), appender.scope(), options));
  }

  /** Returns whether it has set {@code archivedFileCount}. */
  boolean read() {
    String cap =
        switch (strategy.kind()) {
          case "defaultrolloverstrategy" -> window();
          case "directwriterolloverstrategy" -> direct();
          default -> {
            strategy.lose();
            yield null;
          }
        };
    if (cap != null && names.hasIndex() && names.hasPeriods()) {
      options.put("retention", retention.put("maxFilesPerPeriod", cap));
    } else if (cap != null && names.hasIndex()) {
      options.put("archivedFileCount", cap);
    }
    compression();
    deletion();
    strategy.all("PosixViewAttribute").forEach(this::permissions);
    strategy.ignore("stopCustomActionsOnError", "tempCompressedFilePattern");
    return options.get("archivedFileCount") != null;
  }

  /** Returns the most archives that share a name but for their index; null for no limit. */
  private @Nullable String window() {
    String order = strategy.fixed("fileIndex", "max").toLowerCase(Locale.ROOT);
    int min = order.equals("nomax") ? 1 : Math.max(1, strategy.number("min", 1));
    boolean isWindow = !order.matches("max|nomax") && options.get("currentLogFilename") != null;
    number(min, isWindow);
    String max = strategy.text("max", "7").trim();
    if (order.equals("nomax")) {
      strategy.ignore("min");
      return null;
    } else if (min == 1 && Variables.areIn(max)) {
      return max;
    }
    int last = strategy.number("max", 7);
    return Integer.toString((last < min ? Math.max(7, min) : last) - min + 1);
  }

  private @Nullable String direct() {
    number(1, false);
    int files = strategy.number("maxFiles", -1);
    // Log4j counts the file that is being written.
    return files < 0 ? null : Integer.toString((files < 2 ? 7 : files) - 1);
  }

  private void number(int first, boolean isWindow) {
    if (names.hasIndex()) {
      boolean isImplied = !names.hasPeriods() && options.get("currentLogFilename") != null;
      options.put("index", isWindow == isImplied ? null : isWindow ? "window" : "rising");
      options.put("firstIndex", isWindow && first == 1 ? null : first);
    }
  }

  private void compression() {
    int level = strategy.number("compressionLevel", -1);
    String type =
        names.pattern().endsWith(".gz") ? "gzip" : names.pattern().endsWith(".zip") ? "zip" : null;
    if (type != null && level >= 0 && level != 6) {
      options.add("converters", Options.ofType(type).put("level", Math.max(1, level)));
    }
  }

  private void deletion() {
    DeleteConditions.Limits limits = DeleteActions.read(strategy.all("Delete"), names.pattern());
    if (limits == null) {
      return;
    } else if (limits.needsAll()
        && (options.get("archivedFileCount") != null
            || retention.get("maxFilesPerPeriod") != null)) {
      strategy.differs(
          "the limit on the index cannot apply beside those of Delete, and is left out");
      options.put("archivedFileCount", null);
      retention.put("maxFilesPerPeriod", null);
    }
    limits
        .byKey()
        .forEach(
            (key, value) -> {
              // Log4j's conditions mostly leave out the active file, as this key does.
              if (key.equals("maxTotalSize") && !limits.needsAll()) {
                options.put("totalSizeCap", value);
              } else {
                options.put("retention", retention.put(key, value));
              }
            });
    retention.put("deleteWhen", limits.needsAll() ? "all" : null);
  }

  private void permissions(Plugin action) {
    if (action.text("fileOwner") != null || action.text("fileGroup") != null) {
      action.differs("archives now have the owner and group of the active file");
    }
    if (DeleteActions.coversArchives(action, names.pattern())) {
      options.put("archivePermissions", action.text("filePermissions"));
      action.element().takeWhole();
    } else {
      options.differs(
          action.element(), "this is not for just the archives, and is not carried over");
    }
  }
}
