package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The appenders for the console and for files. */
final class StreamAppenders {
  private static final Pattern COLOUR =
      Pattern.compile(
          "%[-.\\d]*+(?:highlight|clr|black|red|green|yellow|blue|magenta|cyan|white|gray|bold\\w+)\\(");

  private StreamAppenders() {}

  static void console(Bean bean, Options options) {
    options.put("type", "console");
    String given = Values.matching(bean, "target", "(?i)System\\.(out|err)", "System.out");
    if (given != null && Variables.areIn(given)) {
      bean.differs("target", "give the variable in target as stdout or stderr");
    }
    String target =
        given == null
            ? "stdout"
            : Variables.translate(
                given, name -> name.toLowerCase(Locale.ROOT).replace("system.", "std"));
    options.put("target", target.equals("stdout") ? null : target);
    boolean jansi =
        Values.flag(bean, "withJansi") instanceof Boolean on ? on : bean.has("withJansi");
    bean.skip("preferredJansiClassName");
    String charset = encode(bean, options);
    if (charset != null
        && !Variables.withDefaults(charset, unset -> "UTF-8").matches("(?i)UTF-?8")) {
      bean.differs("Sluice's console writes UTF-8");
    }
    if ((jansi || bean.type().contains("Jansi"))
        && options.get("logFormat") instanceof String pattern
        && COLOUR.matcher(pattern).find()) {
      bean.differs(
          "withJansi",
          "Jansi takes the colours out where there is no terminal; Sluice always writes them");
    }
  }

  static void file(Bean bean, Options options) {
    String path = bean.raw("file");
    if (path == null) {
      neverStarted(bean, options, "has no file");
      return;
    }
    options.put("type", "file");
    boolean prudent = prudent(bean);
    Object append = Values.flag(bean, "append");
    if (FileNames.hasTimestamp(bean, path)) {
      FileNames.namedByStart(bean, path, options);
    } else {
      options
          .put("currentLogFilename", FileNames.active(bean, path))
          .put("archive", false)
          .put("append", prudent || Boolean.TRUE.equals(append) ? null : append);
    }
    finishFile(bean, options, prudent);
  }

  static void rollingFile(Bean bean, Options options) {
    options.put("type", "file");
    boolean prudent = prudent(bean);
    String path = bean.raw("file");
    if (path != null) {
      options.put("currentLogFilename", FileNames.active(bean, path));
    }
    if (Boolean.FALSE.equals(Values.flag(bean, "append"))) {
      bean.remark("append", "Logback always appends to a file that rolls");
    }
    String fault = Rolling.read(bean, options, prudent);
    if (fault == null) {
      if (prudent) {
        nameSharedFile(bean, options);
      }
      finishFile(bean, options, prudent);
    } else {
      neverStarted(bean, options, fault);
    }
  }

  private static void nameSharedFile(Bean bean, Options options) {
    if (options.get("currentLogFilename") == null
        && options.get("archivedLogFilenamePattern") instanceof String pattern) {
      options.put(
          "currentLogFilename",
          Variables.translate(
              pattern, name -> name.replaceFirst("(?s)%\\d*[di].*", "current.log")));
    }
    bean.differs(
        "prudent",
        "Logback wrote under the archives' names; JVMs that share a file in Sluice meet at"
            + " currentLogFilename");
  }

  /** Reads a class that seems to extend one of these. Returns whether it does. */
  static boolean lookalike(Bean bean, Options options) {
    if (bean.has("rollingPolicy")) {
      rollingFile(bean, options);
    } else if (bean.has("file")) {
      file(bean, options);
    } else if (bean.className().endsWith("ConsoleAppender")) {
      console(bean, options);
    } else {
      return false;
    }
    bean.differs(
        bean.className() + " is taken for the appender of Logback's that has these properties");
    return true;
  }

  static void neverStarted(Bean bean, Options options, String fault) {
    options.put("type", null);
    bean.skipRest();
    bean.remark("Logback writes nothing to an appender that " + fault + ", so it is left out");
  }

  private static boolean prudent(Bean bean) {
    bean.skip("bufferSize");
    return Values.isOn(bean, "prudent");
  }

  private static void finishFile(Bean bean, Options options, boolean prudent) {
    if (prudent) {
      options.put("shared", true);
      bean.remark(
          "prudent",
          "the JVMs take turns through a lock file beside the log, so move all of them at once");
    }
    options.put("charset", encode(bean, options));
  }

  /** Returns the charset, unless that is UTF-8. */
  private static @Nullable String encode(Bean bean, Options options) {
    bean.skip("immediateFlush");
    Format format = Encoders.read(bean);
    if (format == null) {
      neverStarted(bean, options, "has no encoder with a pattern");
      return null;
    }
    format.applyTo(options);
    return format.charset();
  }
}
