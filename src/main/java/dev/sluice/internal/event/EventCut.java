package dev.sluice.internal.event;

import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Thrown;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** Shortens an event's content, so that any layout writes it whole and well formed in less room. */
public final class EventCut {
  /** Ends each text that was cut. */
  public static final String MARK = "...[cut by maxEventSize]";

  private static final int CHARS_PER_FRAME = 100;
  private static final int CHARS_PER_ENTRY = 20;

  private final int chars;
  private boolean shortened;

  private EventCut(int chars) {
    this.chars = chars;
  }

  /**
   * Returns a copy in which no single text or list is longer than about {@code chars} characters;
   * or null if none was.
   */
  public static @Nullable FrozenEvent to(int chars, FrozenEvent event) {
    EventCut cut = new EventCut(chars);
    String message = cut.text(event.message());
    MdcSnapshot mdc = cut.mdc(event.mdc());
    List<KeyValue> pairs = cut.keyValues(event.keyValues());
    List<Marker> markers = cut.markers(event.markers());
    Thrown whole = event.thrown();
    Thrown thrown = whole == null ? null : whole.mapEach(cut::thrown);
    if (!cut.shortened) {
      return null;
    }
    // Where only whole entries or frames went, the message is the place to say so.
    return event
        .with(message.endsWith(MARK) ? message : message + MARK, mdc, pairs, thrown)
        .withSource(event.level(), event.loggerName(), event.threadName(), markers);
  }

  /** Returns the text, or its first characters and the mark. A mark is never cut itself. */
  static String text(String text, int chars) {
    if (text.length() <= chars) {
      return text;
    }
    int end = boundary(text, chars);
    boolean whole =
        end == text.length() || (text.endsWith(MARK) && text.length() - MARK.length() <= end);
    return whole ? text : text.substring(0, end) + MARK;
  }

  private String text(String text) {
    String kept = text(text, chars);
    shortened |= !kept.equals(text);
    return kept;
  }

  /** The position, or the next if it is inside a surrogate pair. */
  public static int boundary(CharSequence text, int at) {
    return at > 0
            && at < text.length()
            && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at))
        ? at + 1
        : at;
  }

  private List<Marker> markers(List<Marker> markers) {
    List<Marker> kept = new ArrayList<>();
    for (Marker marker : first(chars / CHARS_PER_ENTRY, markers)) {
      String name = Markers.name(marker);
      kept.add(name.length() > chars ? Markers.named(text(name)) : marker);
    }
    return kept;
  }

  private MdcSnapshot mdc(MdcSnapshot mdc) {
    Map<String, @Nullable String> kept = new LinkedHashMap<>();
    shortened |= mdc.size() > chars / CHARS_PER_ENTRY;
    for (int i = 0; i < Math.min(mdc.size(), chars / CHARS_PER_ENTRY); i++) {
      String value = mdc.value(i);
      kept.put(text(mdc.key(i)), value == null ? null : text(value));
    }
    return mdc.changedTo(kept);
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
    String heading = thrown.heading();
    shortened |= chars == 0 && thrown.cause() != null;
    return new Thrown(
        thrown.type(),
        message == null ? null : text(message),
        first(chars / CHARS_PER_FRAME, thrown.frames()),
        chars == 0 ? null : thrown.cause(),
        first(chars / CHARS_PER_FRAME, thrown.suppressed()),
        thrown.circular(),
        heading == null ? null : text(heading));
  }

  private <T> List<T> first(int count, List<T> list) {
    if (list.size() <= count) {
      return list;
    }
    shortened = true;
    return List.copyOf(list.subList(0, count));
  }
}
