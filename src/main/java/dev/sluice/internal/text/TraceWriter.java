package dev.sluice.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.event.Frames;
import dev.sluice.internal.event.Headings;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes a stack trace as Logback and Dropwizard do.
 *
 * @param rootFirst whether the innermost cause comes first
 * @param marked whether each line starts with Dropwizard's {@code "! "}
 * @param maxFrames the most frames for each exception
 * @param skipped frames that contain one of these texts are left out and counted
 * @param askedForHeadings whether the layout has required {@link dev.sluice.spi.Need#HEADING}
 * @param jars names the jar of each frame; null for none
 */
public record TraceWriter(
    boolean rootFirst,
    boolean marked,
    int maxFrames,
    List<String> skipped,
    boolean askedForHeadings,
    @Nullable Jars jars)
    implements PatternConverter {
  /** The whole trace, outermost exception first. */
  public static final TraceWriter PLAIN =
      new TraceWriter(false, false, Integer.MAX_VALUE, List.of());

  private static final String NEWLINE = System.lineSeparator();

  private static final byte[] ELLIPSIS = "... ".getBytes(UTF_8);
  private static final byte[] OMITTED = (" common frames omitted" + NEWLINE).getBytes(UTF_8);
  private static final Pattern LINE_START = Pattern.compile("^\\t?", Pattern.MULTILINE);
  private static final Pattern MARKED_WRAPPER =
      Pattern.compile("^! Wrapped by:", Pattern.MULTILINE);

  /** One that asks for no headings and names no jars. */
  public TraceWriter(boolean rootFirst, boolean marked, int maxFrames, List<String> skipped) {
    this(rootFirst, marked, maxFrames, skipped, false, null);
  }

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

  /** Appends the event's trace, if it has one, ending with a line break. */
  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    Thrown thrown = event.thrown();
    if (thrown != null) {
      appendChain(thrown, new StackTraceElement[0], "", 1, out);
    }
  }

  /** Appends an exception and its causes. */
  private void appendChain(
      Thrown outermost, StackTraceElement[] enclosing, String label, int indent, Utf8Buffer out) {
    List<Link> chain = new ArrayList<>(4);
    StackTraceElement[] outer = enclosing;
    for (Thrown each = outermost; each != null; each = each.cause()) {
      StackTraceElement[] frames = Frames.arrayOf(each.frames());
      chain.add(new Link(each, frames, framesInCommon(frames, outer)));
      outer = frames;
    }
    for (int i = 0; i < chain.size(); i++) {
      int index = rootFirst ? chain.size() - 1 - i : i;
      Link link = chain.get(index);
      appendHeading(
          link.thrown,
          i == 0 ? label : rootFirst ? "Wrapped by: " : "Caused by: ",
          indent - 1,
          out);
      // Logback looks up the jars of the causes and of what these suppressed, and no further.
      boolean withJars = indent == 1 || (indent == 2 && index == 0);
      appendFrames(link, withJars ? jars : null, indent, out);
      for (Thrown suppressed : link.thrown.suppressed()) {
        appendChain(suppressed, link.frames, "Suppressed: ", indent + 1, out);
      }
    }
  }

  /** An exception, and how many of its frames the one around it has too. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Link(Thrown thrown, StackTraceElement[] frames, int common) {}

  private void appendHeading(Thrown thrown, String label, int indent, Utf8Buffer out) {
    int start = out.length();
    boolean circular = thrown.circular();
    String heading = askedForHeadings && !circular ? thrown.heading() : Headings.unasked(thrown);
    String[] pieces = {
      tabs(indent),
      label,
      circular ? "[CIRCULAR REFERENCE: " : "",
      heading != null ? heading : thrown.type().getName(),
      heading != null ? "" : ": ",
      heading != null ? "" : String.valueOf(thrown.message()),
      circular ? "]" : "",
      NEWLINE
    };
    // One call site, where a chain of appends or a concatenation would give the JIT compiler eight
    // to inline.
    for (String piece : pieces) {
      out.append(piece);
    }
    if (marked) {
      // A message can have lines of its own, and each is marked.
      String lines = LINE_START.matcher(out.takeFrom(start)).replaceAll("! ");
      out.append(rootFirst ? MARKED_WRAPPER.matcher(lines).replaceAll("! Causing:") : lines);
    }
  }

  private void appendFrames(Link link, @Nullable Jars named, int indent, Utf8Buffer out) {
    StackTraceElement[] frames = link.frames;
    int common = link.common;
    String margin = !marked ? tabs(indent) : indent == 1 ? "! " : "! " + tabs(indent - 1);
    boolean whole = maxFrames > frames.length;
    int end = whole ? frames.length - common : maxFrames;
    if (skipped.isEmpty() && named == null) {
      FrameText.append(frames, end, margin, out);
    } else {
      appendOneByOne(frames, end, named, margin, out);
    }
    if (whole && common > 0) {
      out.append(margin).append(ELLIPSIS).append(common).append(OMITTED);
    }
  }

  /** Each frame that is skipped makes room for another, and the next line says how many were. */
  private void appendOneByOne(
      StackTraceElement[] frames, int wanted, @Nullable Jars named, String margin, Utf8Buffer out) {
    int end = wanted;
    int run = 0;
    for (int i = 0; i < end; i++) {
      String line = "at " + frames[i];
      if (skipped.stream().anyMatch(line::contains)) {
        run++;
        end = Math.min(end + 1, frames.length);
      } else {
        String jar = named == null ? "" : " ~" + named.of(frames[i].getClassName());
        endLine(run, out.append(margin).append(line).append(jar));
        run = 0;
      }
    }
    if (run > 0) {
      endLine(run, out.append(marked ? "! " : ""));
    }
  }

  private static String tabs(int count) {
    return count == 0 ? "" : count == 1 ? "\t" : "\t".repeat(count);
  }

  private static void endLine(int skippedBefore, Utf8Buffer out) {
    out.append(skippedBefore > 0 ? " [" + skippedBefore + " skipped]" : "").append(NEWLINE);
  }

  static int framesInCommon(StackTraceElement[] frames, StackTraceElement[] enclosing) {
    int count = 0;
    int most = Math.min(frames.length, enclosing.length);
    while (count < most
        && frames[frames.length - 1 - count].equals(enclosing[enclosing.length - 1 - count])) {
      count++;
    }
    return count;
  }
}
