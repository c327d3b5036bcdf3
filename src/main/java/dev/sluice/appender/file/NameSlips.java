package dev.sluice.appender.file;

import dev.sluice.internal.text.DateFormats;
import dev.sluice.internal.text.WindowsNames;
import dev.sluice.spi.CheckContext;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what is wrong with a file's name, though it can be read. */
final class NameSlips {
  private static final Pattern OTHER_COMPRESSION =
      Pattern.compile(
          "(?i)\\.(deflate|pack200|lz4|lzma|lz|7z|br|snappy|sz|z|rar|tar|tgz|gzip|bzip2|zstd|gz|zip|bz2|xz|zst)$");
  private static final Pattern TOKEN = Pattern.compile("%\\d*[a-zA-Z]+(\\{[^}]*})?");
  private static final Pattern IGNORED_OPTION =
      Pattern.compile("%\\d+(date|d|pid|host)\\b|%\\d*(i|pid|host)\\{[^}]*}");

  private NameSlips() {}

  static void checkActive(CheckContext context, String option, String name) {
    check(context, option, name, name);
    Matcher token = TOKEN.matcher(HostToken.replace(name, "").replace("%pid", ""));
    if (token.find()) {
      context.warn(
          option,
          token.group()
              + " is taken as it stands, since only %pid and %host count here; for a date in the"
              + " active file's name, remove "
              + option
              + ", and each file is written under its archive's name");
    }
    Matcher ending = OTHER_COMPRESSION.matcher(name);
    if (ending.find() && !context.isSet("converters")) {
      context.warn(option, "ends in " + ending.group() + ", but the active file is not compressed");
    }
  }

  /** {@code sample} is a path that the pattern makes. */
  static void checkPattern(CheckContext context, String option, String pattern, String sample) {
    check(context, option, pattern, sample);
    Matcher ending = OTHER_COMPRESSION.matcher(pattern);
    if (pattern.contains(".tar.")) {
      context.warn(option, "has .tar, but an archive holds the bare log file");
    } else if (ending.find() && Compression.of(pattern).isEmpty() && !context.isSet("converters")) {
      context.warn(
          option,
          "ends in "
              + ending.group()
              + ", but the archives are not compressed; the endings that compress are .gz, .zip,"
              + " .bz2, .xz and .zst");
    }
    Matcher ignored = IGNORED_OPTION.matcher(pattern);
    if (ignored.find()) {
      context.warn(option, "in " + ignored.group() + ", the width or option has no effect");
    }
    DateFormats.slipIn(pattern).ifPresent(slip -> context.warn(option, slip));
  }

  private static void check(CheckContext context, String option, String text, String sample) {
    Optional<String> fault = WindowsNames.apply() ? WindowsNames.faultIn(sample) : Optional.empty();
    if (fault.isPresent()) {
      context.error(option, "cannot work here: " + fault.get());
    } else if (!text.equals(text.strip())) {
      context.warn(option, "begins or ends with a space, which is part of the name");
    }
  }
}
