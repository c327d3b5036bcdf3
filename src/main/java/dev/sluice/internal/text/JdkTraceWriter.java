package dev.sluice.internal.text;

import dev.sluice.internal.event.Frames;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a stack trace as {@link Throwable#printStackTrace()} does, with what Log4j 2 adds to that.
 *
 * @param log4j whether it keeps to Log4j where the two differ
 * @param rootFirst whether the innermost cause comes first
 * @param maxLines the most lines in all, of which a heading is one whatever it holds
 * @param skipped frames whose class begins with one of these texts are left out and counted
 * @param jars names the jar of each frame; null for none
 */
public record JdkTraceWriter(
    boolean log4j, boolean rootFirst, int maxLines, List<String> skipped, @Nullable Jars jars) {
  private static final String NEWLINE = System.lineSeparator();

  /** Appends the trace, ending with a line break. */
  public void append(Thrown thrown, Utf8Buffer out) {
    Trace trace = new Trace(this, thrown, out);
    if (rootFirst) {
      trace.appendRootFirst(thrown, "", "");
    } else {
      trace.appendOutermostFirst(thrown, "", "");
    }
  }

  /** The state of one trace as it is written. */
  private static final class Trace {
    private final JdkTraceWriter options;
    private final ExceptionGraph graph;
    private final Map<String, String> suffixes;
    private final Set<Thrown> met = Collections.newSetFromMap(new IdentityHashMap<>(4));
    private final Utf8Buffer out;
    private int linesLeft;

    Trace(JdkTraceWriter options, Thrown outermost, Utf8Buffer out) {
      this.options = options;
      this.out = out;
      graph = new ExceptionGraph(outermost, options.log4j);
      suffixes =
          options.jars == null ? Map.of() : JarSuffixes.byClass(outermost, graph, options.jars);
      linesLeft = options.maxLines;
    }

    void appendOutermostFirst(Thrown given, String margin, String label) {
      Thrown thrown = graph.original(given);
      if (appendIfRepeated(thrown, margin + label)) {
        return;
      }
      appendLine(margin + label, heading(thrown));
      appendFrames(thrown, margin + "\t");
      for (Thrown suppressed : thrown.suppressed()) {
        appendOutermostFirst(suppressed, margin + "\t", "Suppressed: ");
      }
      Thrown cause = thrown.cause();
      if (cause != null) {
        appendOutermostFirst(cause, margin, "Caused by: ");
      }
    }

    /** {@code lead} begins the first line, which is the innermost cause's. */
    void appendRootFirst(Thrown given, String margin, String lead) {
      Thrown thrown = graph.original(given);
      if (appendIfRepeated(thrown, lead)) {
        return;
      }
      Thrown cause = thrown.cause();
      if (cause != null) {
        appendRootFirst(cause, margin, lead);
      }
      appendLine(cause == null ? lead : margin + "Wrapped by: ", heading(thrown));
      appendFrames(thrown, margin + "\t");
      String label = margin + "\tSuppressed: ";
      for (Thrown suppressed : thrown.suppressed()) {
        appendRootFirst(suppressed, margin + "\t", label);
        // Log4j neither labels nor indents those after the first.
        label = options.log4j ? "" : label;
      }
    }

    private boolean appendIfRepeated(Thrown thrown, String lead) {
      boolean repeated = thrown.circular() || !met.add(thrown);
      if (repeated) {
        appendLine(lead, "[CIRCULAR REFERENCE: " + heading(thrown) + "]");
      }
      return repeated;
    }

    private void appendFrames(Thrown thrown, String margin) {
      StackTraceElement[] frames = Frames.arrayOf(thrown.frames());
      int common = graph.commonFrames(thrown);
      if (options.skipped.isEmpty() && suffixes.isEmpty()) {
        int count = Math.min(frames.length - common, linesLeft);
        FrameText.append(frames, count, margin, out);
        linesLeft -= count;
      } else {
        appendOneByOne(frames, frames.length - common, margin);
      }
      if (common > 0) {
        appendLine(margin, "... " + common + " more");
      }
    }

    private void appendOneByOne(StackTraceElement[] frames, int count, String margin) {
      int run = 0;
      for (int i = 0; i < count && linesLeft > 0; i++) {
        String className = frames[i].getClassName();
        if (options.skipped.stream().anyMatch(className::startsWith)) {
          run++;
        } else {
          appendSkipped(run, margin);
          run = 0;
          appendLine(margin, "at " + frames[i] + suffixes.getOrDefault(className, ""));
        }
      }
      appendSkipped(run, margin);
    }

    private void appendSkipped(int count, String margin) {
      if (count > 0) {
        appendLine(margin, count == 1 ? "..." : "... suppressed " + count + " lines");
      }
    }

    private void appendLine(String lead, String text) {
      if (linesLeft > 0) {
        linesLeft--;
        out.append(lead).append(text).append(NEWLINE);
      }
    }

    private static String heading(Thrown thrown) {
      String heading = thrown.heading();
      String message = thrown.message();
      return heading != null
          ? heading
          : thrown.type().getName() + (message == null ? "" : ": " + message);
    }
  }
}
