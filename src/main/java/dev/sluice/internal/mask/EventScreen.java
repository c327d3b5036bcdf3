package dev.sluice.internal.mask;

import dev.sluice.internal.event.EventCut;
import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.internal.text.RegexScreen;
import dev.sluice.internal.text.ScalarText;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds out that an event has nothing to hide, as nearly all do, without making a string of any of
 * it. It reads the texts that {@link dev.sluice.internal.event.TextRewrite} would change.
 */
final class EventScreen {
  private final RegexScreen signs;

  EventScreen(List<Pattern> ofRules) {
    List<Pattern> all = new ArrayList<>(ofRules);
    // A text that was cut may end in half a secret.
    all.add(Pattern.compile(EventCut.MARK.replaceAll("\\p{Punct}", "\\\\$0")));
    signs = new RegexScreen(all);
  }

  /** It borrows the room past the end of {@code scratch}. */
  boolean mayHoldSecret(LogEvent event, Utf8Buffer scratch) {
    int start = scratch.length();
    event.appendMessage(scratch);
    boolean found = mayHoldSecretFrom(start, scratch);
    List<KeyValue> pairs = event.keyValues();
    for (int i = 0; i < pairs.size() && !found; i++) {
      // The text of a structure holds those of all its keys and values.
      ScalarText.appendAny(pairs.get(i).value(), scratch);
      found = mayHoldSecretFrom(start, scratch) || mayHoldSecret(pairs.get(i).key());
    }
    return found
        || mayHoldSecret(event.threadName())
        || mayHoldSecret(MdcSnapshot.of(event.mdc()))
        || mayHoldSecret(event.thrown());
  }

  boolean mayHoldSecret(@Nullable String text) {
    return text != null && signs.mayMatch(text);
  }

  /** The events of a request share a snapshot, so it is read once. */
  private boolean mayHoldSecret(MdcSnapshot mdc) {
    if (mdc.recall(this) == null) {
      for (int i = 0; i < mdc.size(); i++) {
        if (mayHoldSecret(mdc.key(i)) || mayHoldSecret(mdc.value(i))) {
          return true;
        }
      }
      mdc.remember(this, "nothing to hide");
    }
    return false;
  }

  private boolean mayHoldSecret(@Nullable Thrown thrown) {
    return thrown != null
        && (mayHoldSecret(thrown.message())
            || mayHoldSecret(thrown.heading())
            || mayHoldSecret(thrown.cause())
            || thrown.suppressed().stream().anyMatch(this::mayHoldSecret));
  }

  /** Reads the buffer from a position on, and removes that part. */
  private boolean mayHoldSecretFrom(int start, Utf8Buffer scratch) {
    boolean found = signs.mayMatch(scratch.reserve(0), start, scratch.length());
    scratch.setLength(start);
    return found;
  }
}
