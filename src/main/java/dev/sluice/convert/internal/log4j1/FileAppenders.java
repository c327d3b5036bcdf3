package dev.sluice.convert.internal.log4j1;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Spellings;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Reads the file appenders that Log4j itself has. */
final class FileAppenders {
  static final String DEFAULT_SIZE = "10MiB";

  private FileAppenders() {}

  static void plain(Component appender) {
    if (begin(appender) != null) {
      appender.place().put("archive", false);
      finish(appender);
    }
  }

  static void bySize(Component appender) {
    String file = begin(appender);
    if (file == null) {
      return;
    }
    String count = appender.number("maxBackupIndex", "1");
    if (Variables.withDefaults(count, unset -> "1").matches("0+|-.*")) {
      appender.differs("without backups Log4j emptied the full file; Sluice keeps one archive");
      count = Variables.translate(count, none -> "1");
    }
    archiveAs(appender, file + ".%i");
    appender
        .place()
        .put("maxFileSize", maxSize(appender))
        .put("archivedFileCount", count.equals("5") ? null : count);
    finish(appender);
  }

  static void byDate(Component appender) {
    String file = begin(appender);
    if (file == null) {
      return;
    }
    Options options = appender.place();
    SimpleDate date = SimpleDate.parse(appender.fixed("datePattern", "'.'yyyy-MM-dd"));
    if (date == null) {
      appender.differs(
          "its DatePattern is no date format, on which Log4j failed; the file rolls daily");
    } else if (!date.isExact()) {
      appender.differs("its DatePattern has a letter that Sluice writes otherwise");
    }
    if (date != null && !date.inFull().equals(date)) {
      appender.differs(
          "its DatePattern comes round again, so that Log4j overwrote archives; it is now in full");
    }
    archiveAs(appender, file + (date == null ? ".%d" : date.inFull().inFileName()));
    if (date != null && date.has('s')) {
      // Log4j's shortest period is the minute, whatever the name shows.
      options
          .put("timeZone", "system")
          .add("rollingPolicies", Options.ofType("interval").put("every", "1m"));
    } else {
      options.put("archivedFileCount", 0);
    }
    finish(appender);
  }

  /** Returns the file; null if Log4j wrote nothing. */
  private static @Nullable String begin(Component appender) {
    String file = appender.text("file");
    if (file == null || file.isEmpty()) {
      appender
          .place()
          .remark(appender.source(), "an appender without a File wrote nothing, and is left out");
      return null;
    } else if (!Layouts.readRequired(appender)) {
      return null;
    } else if (file.contains("%")) {
      appender.differs("Log4j took a % in the file's name as it is, where Sluice may read a token");
    }
    appender.place().put("type", "file").put("currentLogFilename", file);
    return file;
  }

  private static void archiveAs(Component appender, String pattern) {
    appender.place().put("archivedLogFilenamePattern", pattern);
    if (pattern.matches("(?s).*\\.(gz|zip|bz2|xz|zst)")) {
      appender.differs("Sluice compresses archives with this ending, which Log4j did not");
    }
  }

  /** Reads what all file appenders have. */
  static void finish(Component appender) {
    Options options = appender.place();
    if (!appender.flag("append", true)) {
      options.put("append", false);
      if (options.get("archive") == null) {
        appender.differs("at the start Log4j emptied the file, where Sluice archives it");
      }
    }
    options.put("charset", charset(appender));
    appender.skip("immediateFlush", "bufferedIO", "bufferSize");
  }

  private static String maxSize(Component appender) {
    Element option = appender.option("maxFileSize");
    if (option == null) {
      String bytes = appender.number("maximumFileSize", "10485760");
      return requireNonNullElse(Spellings.binarySize(bytes), DEFAULT_SIZE);
    }
    String text = appender.text(option);
    if (Variables.withDefaults(text, unset -> "1").matches("(?i)\\d{1,15}([KMG]B)?")) {
      return requireNonNullElse(Spellings.binarySize(text), DEFAULT_SIZE);
    }
    appender
        .place()
        .remark(option, "Log4j reads only sizes such as 512KB or 10MB, and kept its default");
    return DEFAULT_SIZE;
  }

  /** Null for UTF-8, or for the platform's. */
  static @Nullable String charset(Component appender) {
    Element option = appender.option("encoding");
    if (option == null) {
      return null;
    }
    String name = appender.text(option);
    try {
      Charset charset = Charset.forName(Variables.withDefaults(name, unset -> "UTF-8"));
      return charset.equals(UTF_8)
              && (!Variables.areIn(name) || "console".equals(appender.place().get("type")))
          ? null
          : name;
    } catch (IllegalArgumentException unknown) {
      appender.place().remark(option, "this is no encoding, so Log4j kept its default");
      return null;
    }
  }
}
