package dev.sluice.internal.pattern;

import dev.sluice.internal.text.Jars;
import dev.sluice.internal.text.JdkTraceWriter;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.Need;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.function.BiConsumer;

/** {@code %stackTrace}, which writes the exception as the JDK or another library does. */
final class TraceForms {
  private static final List<String> FORMS = List.of("jdk", "logback", "log4j", "tinylog");
  private static final List<String> FLAGS = List.of("rootFirst", "jars");

  private final String depth;
  private final boolean rootFirst;
  private final boolean jars;
  private final List<String> skipped;

  /** Reads the options that follow the form. */
  private TraceForms(List<String> given) {
    List<String> options = given.stream().map(TraceForms::asFlag).toList();
    boolean hasDepth = !options.isEmpty() && !FLAGS.contains(options.get(0));
    depth = hasDepth ? options.get(0) : "full";
    rootFirst = options.contains("rootFirst");
    jars = options.contains("jars");
    skipped =
        options.stream().skip(hasDepth ? 1 : 0).filter(each -> !FLAGS.contains(each)).toList();
  }

  static PatternConverter build(Conversion use) {
    List<String> options = use.options().isEmpty() ? List.of("jdk") : use.options();
    String form = options.get(0);
    TraceForms forms = new TraceForms(options.subList(1, options.size()));
    if (!form.equals("tinylog")) {
      use.require(Need.HEADING);
    }
    return switch (form) {
      case "jdk" -> forms.jdk();
      case "logback" -> forms.logback();
      case "log4j" -> forms.log4j();
      case "tinylog" -> forms.tinylog();
      default ->
          throw new UnknownName(
              "the form of %stackTrace is jdk, logback, log4j or tinylog, not \"" + form + "\"",
              form,
              FORMS);
    };
  }

  private PatternConverter logback() {
    return new TraceWriter(
        rootFirst,
        false,
        TraceWriter.parseDepth(depth),
        skipped,
        true,
        jars ? new Jars("na") : null);
  }

  private PatternConverter log4j() {
    return ofThrown(writer(true, lines(2))::append);
  }

  private PatternConverter jdk() {
    return ofThrown(cutToLines(writer(false, Integer.MAX_VALUE)));
  }

  /** tinylog knows no suppressed exceptions, calls no {@code toString}, and ends no last line. */
  private PatternConverter tinylog() {
    BiConsumer<Thrown, Utf8Buffer> trace = cutToLines(writer(false, Integer.MAX_VALUE));
    return ofThrown(
        (thrown, out) -> {
          int start = out.length();
          trace.accept(causesOnly(thrown), out);
          out.setLength(Math.max(start, out.length() - System.lineSeparator().length()));
        });
  }

  private static Thrown causesOnly(Thrown thrown) {
    Thrown cause = thrown.cause();
    return new Thrown(
        thrown.type(),
        thrown.message(),
        thrown.frames(),
        cause == null ? null : causesOnly(cause),
        List.of(),
        thrown.circular());
  }

  private JdkTraceWriter writer(boolean log4j, int maxLines) {
    return new JdkTraceWriter(log4j, rootFirst, maxLines, skipped, jars ? new Jars("?") : null);
  }

  /** As in Log4j 1, each line of a message counts. */
  private BiConsumer<Thrown, Utf8Buffer> cutToLines(JdkTraceWriter writer) {
    int most = lines(1);
    if (most == Integer.MAX_VALUE) {
      return writer::append;
    }
    return (thrown, out) -> {
      int start = out.length();
      writer.append(thrown, out);
      out.takeFrom(start)
          .lines()
          .limit(most)
          .forEach(line -> out.append(line).append(System.lineSeparator()));
    };
  }

  private int lines(int ofShort) {
    if (!depth.matches("(?i)full|short|\\d{1,9}")) {
      throw new IllegalArgumentException(
          "the depth is \"full\", \"short\" or a number of lines, not \"" + depth + "\"");
    }
    return depth.equalsIgnoreCase("short") ? ofShort : TraceWriter.parseDepth(depth);
  }

  private static PatternConverter ofThrown(BiConsumer<Thrown, Utf8Buffer> trace) {
    return (event, out) -> {
      Thrown thrown = event.thrown();
      if (thrown != null) {
        trace.accept(thrown, out);
      }
    };
  }

  /** A flag may be spelt like any option's name. */
  private static String asFlag(String option) {
    String letters = option.replaceAll("[_-]", "");
    return FLAGS.stream().filter(letters::equalsIgnoreCase).findFirst().orElse(option);
  }
}
