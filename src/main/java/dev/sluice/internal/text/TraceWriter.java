package dev.sluice.internal.text;

import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes a stack trace as Logback and Dropwizard do.
 *
 * @param rootFirst whether the innermost cause comes first
 * @param marked whether each line starts with Dropwizard's {@code "! "}
 * @param maxFrames the most frames for each exception
 * @param skipped frames that contain one of these texts are left out and counted
 */
public record TraceWriter(boolean rootFirst, boolean marked, int maxFrames, List<String> skipped) {
  /** The whole trace, outermost exception first. */
  public static final TraceWriter PLAIN =
      new TraceWriter(false, false, Integer.MAX_VALUE, List.of());

  private static final String NEWLINE = System.lineSeparator();
  private static final Pattern LINE_START = Pattern.compile("^\\t?", Pattern.MULTILINE);
  private static final Pattern MARKED_WRAPPER =
      Pattern.compile("^! Wrapped by:", Pattern.MULTILINE);

  /** Reads a depth option: {@code full}, {@code short} or a number of frames. */
  public static int parseDepth(String depth) {
    if (depth.equalsIgnoreCase("full")) {
      return Integer.MAX_VALUE;
    }
    if (depth.equalsIgnoreCase("short")) {
      return 1;
    }
    if (depth.matches("\\d{1,9}")) {
      return Integer.parseInt(depth);
    }
    throw new IllegalArgumentException(
        "the depth is \"full\", \"short\" or a number of frames, not \"" + depth + "\"");
  }

  /** Appends the trace, ending with a line break. */
  public void append(Thrown thrown, Utf8Buffer out) {
    append(thrown, List.of(), "", 1, out);
  }

  private void append(
      Thrown thrown, List<StackTraceElement> enclosing, String label, int indent, Utf8Buffer out) {
    Thrown cause = thrown.cause();
    boolean wraps = rootFirst && cause != null;
    if (rootFirst && cause != null) {
      append(cause, thrown.frames(), label, indent, out);
    }
    appendHeading(thrown, wraps ? "Wrapped by: " : label, indent - 1, out);
    appendFrames(thrown.frames(), framesInCommon(thrown.frames(), enclosing), indent, out);
    for (Thrown suppressed : thrown.suppressed()) {
      append(suppressed, thrown.frames(), "Suppressed: ", indent + 1, out);
    }
    if (!rootFirst && cause != null) {
      append(cause, thrown.frames(), "Caused by: ", indent, out);
    }
  }

  private void appendHeading(Thrown thrown, String label, int indent, Utf8Buffer out) {
    int start = out.length();
    out.append("\t".repeat(indent))
        .append(label)
        .append(thrown.circular() ? "[CIRCULAR REFERENCE: " : "");
    out.append(thrown.type().getName()).append(": ").append(String.valueOf(thrown.message()));
    out.append(thrown.circular() ? "]" : "").append(NEWLINE);
    if (marked) {
      // A message can have lines of its own, and each is marked.
      String lines = LINE_START.matcher(out.takeFrom(start)).replaceAll("! ");
      out.append(rootFirst ? MARKED_WRAPPER.matcher(lines).replaceAll("! Causing:") : lines);
    }
  }

  private void appendFrames(
      List<StackTraceElement> frames, int common, int indent, Utf8Buffer out) {
    boolean whole = maxFrames > frames.size();
    int end = whole ? frames.size() - common : maxFrames;
    int run = 0;
    for (int i = 0; i < end; i++) {
      StackTraceElement frame = frames.get(i);
      if (isSkipped(frame)) {
        run++;
        end = Math.min(end + 1, frames.size());
      } else {
        beginLine(indent, out).append("at ").append(FrameText.of(frame));
        endLine(run, out);
        run = 0;
      }
    }
    if (run > 0) {
      endLine(run, beginLine(0, out));
    }
    if (whole && common > 0) {
      beginLine(indent, out)
          .append("... ")
          .append(common)
          .append(" common frames omitted")
          .append(NEWLINE);
    }
  }

  private boolean isSkipped(StackTraceElement frame) {
    return !skipped.isEmpty() && skipped.stream().anyMatch(("at " + frame)::contains);
  }

  private Utf8Buffer beginLine(int indent, Utf8Buffer out) {
    if (marked) {
      out.append('!').append(' ');
    }
    for (int i = marked ? 1 : 0; i < indent; i++) {
      out.append('\t');
    }
    return out;
  }

  private static void endLine(int skippedBefore, Utf8Buffer out) {
    if (skippedBefore > 0) {
      out.append(" [").append(skippedBefore).append(" skipped]");
    }
    out.append(NEWLINE);
  }

  private static int framesInCommon(
      List<StackTraceElement> frames, List<StackTraceElement> enclosing) {
    int count = 0;
    int most = Math.min(frames.size(), enclosing.size());
    while (count < most
        && frames
            .get(frames.size() - 1 - count)
            .equals(enclosing.get(enclosing.size() - 1 - count))) {
      count++;
    }
    return count;
  }
}
