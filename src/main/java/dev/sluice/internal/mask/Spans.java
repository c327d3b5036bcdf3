package dev.sluice.internal.mask;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.event.EventCut;
import dev.sluice.internal.text.SafeRegex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one text that are to be hidden. Every mask reads the original text, so that none can
 * break up what another would have found.
 */
final class Spans {
  private record Span(int start, int end, String replacement) implements Comparable<Span> {
    @Override
    public int compareTo(Span other) {
      return Integer.compare(start, other.start);
    }
  }

  private final String text;
  private final boolean cut;
  private @Nullable List<Span> spans;
  private boolean withheld;

  /** Takes the text without the mark of a cut. */
  Spans(String text, boolean cut) {
    this.text = text;
    this.cut = cut;
  }

  /** Whether the text was cut, so that it may end in half a secret. */
  boolean isCut() {
    return cut;
  }

  boolean isEmpty() {
    return spans == null && !withheld;
  }

  /** Hides the whole text, since a mask could not get through it. */
  void withhold() {
    withheld = true;
  }

  void hide(int start, int end, String replacement) {
    if (spans == null) {
      spans = new ArrayList<>();
    }
    spans.add(new Span(start, end, replacement));
  }

  /** Leaves out the end of the text. */
  void dropFrom(int start) {
    if (start < text.length()) {
      hide(start, text.length(), "");
    }
  }

  /** If the text was cut, leaves out its last word, or at most that much of it. */
  void dropCutWord(int maxLength) {
    int start = text.length();
    while (cut && start > Math.max(0, text.length() - maxLength) && text.charAt(start - 1) > ' ') {
      start--;
    }
    dropFrom(EventCut.boundary(text, start));
  }

  /** Returns the masked text. Parts that overlap become one, with the replacement of the first. */
  String replaced() {
    if (withheld) {
      return SafeRegex.WITHHELD;
    }
    List<Span> sorted = requireNonNull(spans);
    Collections.sort(sorted);
    StringBuilder out = new StringBuilder(text.length());
    int copied = 0;
    for (Span span : sorted) {
      if (span.start >= copied) {
        out.append(text, copied, span.start).append(span.replacement);
      }
      copied = Math.max(copied, span.end);
    }
    return out.append(text, copied, text.length()).append(cut ? EventCut.MARK : "").toString();
  }
}
