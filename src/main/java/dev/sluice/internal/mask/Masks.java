package dev.sluice.internal.mask;

import dev.sluice.internal.event.EventCut;
import dev.sluice.internal.event.TextRewrite;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hides secrets in events before any appender sees them. */
public final class Masks {
  /** No masks at all. */
  public static final Masks NONE = new Masks(new MaskRules());

  private final List<Finder> finders;
  private final KeyNames keys;
  private final TextRewrite rewrite;

  /** Null without rules. */
  private final @Nullable EventScreen screen;

  /** The rules must not change afterwards. */
  public Masks(MaskRules rules) {
    finders = rules.finders;
    keys = rules.keys;
    rewrite = new TextRewrite(this::mask, keys::replacementFor);
    screen = finders.isEmpty() ? null : new EventScreen(rules.signs);
  }

  /**
   * Returns a masked copy; or the event itself, if it has nothing to hide. It borrows the room past
   * the end of {@code scratch}.
   */
  public LogEvent apply(LogEvent event, Utf8Buffer scratch) {
    if (screen == null) {
      return event;
    }
    LogEvent masked = screen.mayHoldSecret(event, scratch) ? rewrite.apply(event) : event;
    // The application's own objects may hold more than their text shows, and a copy has none.
    return masked.rawCall() == null ? masked : masked.withMessage(masked.message());
  }

  /** Returns a text that is no part of an event, masked. */
  public String apply(String text) {
    return mask(text);
  }

  /** The same, for the value of a key. */
  public String apply(String key, String value) {
    String whole = keys.replacementFor(key);
    return whole != null ? whole : mask(value);
  }

  /** Whether there are no rules. */
  public boolean isEmpty() {
    return finders.isEmpty();
  }

  private String mask(String whole) {
    if (screen == null || !screen.mayHoldSecret(whole)) {
      return whole;
    }
    boolean cut = whole.endsWith(EventCut.MARK);
    String text = cut ? whole.substring(0, whole.length() - EventCut.MARK.length()) : whole;
    Spans secrets = new Spans(text, cut);
    for (int i = 0; i < finders.size(); i++) {
      finders.get(i).find(text, secrets);
    }
    return secrets.isEmpty() ? whole : secrets.replaced();
  }
}
