package dev.sluice.internal.event;

import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Thrown;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shortens an event's content, so that any layout writes it whole and well formed in less room. */
public final class EventCut {
  /** Ends each text that was cut. */
  public static final String MARK = "...[cut by maxEventSize]";

  private static final int CHARS_PER_FRAME = 100;
  private static final int CHARS_PER_ENTRY = 20;

  private final int chars;

  private EventCut(int chars) {
    this.chars = chars;
  }

  /**
   * Returns a copy in which no single text or list is longer than about {@code chars} characters.
   */
  public static FrozenEvent to(int chars, FrozenEvent event) {
    EventCut cut = new EventCut(chars);
    Thrown thrown = event.thrown();
    FrozenEvent shorter =
        event.with(
            cut.text(event.message()),
            cut.mdc(event.mdc()),
            cut.keyValues(event.keyValues()),
            thrown == null ? null : thrown.mapEach(cut::thrown));
    // Where only whole entries or frames went, the message is the place to say so.
    return shorter.equals(event.withThrown(thrown)) || shorter.message().endsWith(MARK)
        ? shorter
        : shorter.with(
            shorter.message() + MARK, shorter.mdc(), shorter.keyValues(), shorter.thrown());
  }

  private String text(String text) {
    if (text.length() <= chars) {
      return text;
    }
    int end = chars > 0 && Character.isHighSurrogate(text.charAt(chars - 1)) ? chars - 1 : chars;
    return text.substring(0, end) + MARK;
  }

  private MdcSnapshot mdc(MdcSnapshot mdc) {
    Map<String, @Nullable String> kept = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(mdc.size(), chars / CHARS_PER_ENTRY); i++) {
      String value = mdc.value(i);
      kept.put(text(mdc.key(i)), value == null ? null : text(value));
    }
    return MdcSnapshot.of(kept);
  }

  private List<KeyValue> keyValues(List<KeyValue> pairs) {
    List<KeyValue> kept = new ArrayList<>();
    for (KeyValue pair : first(chars / CHARS_PER_ENTRY, pairs)) {
      String whole = String.valueOf(pair.value());
      kept.add(new KeyValue(text(pair.key()), whole.length() > chars ? text(whole) : pair.value()));
    }
    return kept;
  }

  private Thrown thrown(Thrown thrown) {
    String message = thrown.message();
    return new Thrown(
        thrown.type(),
        message == null ? null : text(message),
        first(chars / CHARS_PER_FRAME, thrown.frames()),
        chars == 0 ? null : thrown.cause(),
        first(chars / CHARS_PER_FRAME, thrown.suppressed()),
        thrown.circular());
  }

  private static <T> List<T> first(int count, List<T> list) {
    return list.subList(0, Math.min(count, list.size()));
  }
}
