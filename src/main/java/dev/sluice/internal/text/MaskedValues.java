package dev.sluice.internal.text;

import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.event.MaskedPairs;
import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets a pattern tell events apart by values that a mask has hidden. */
public final class MaskedValues {
  private MaskedValues() {}

  /** The event, with the {@link Fingerprint} of each MDC value and key-value that was masked. */
  public static LogEvent asFingerprints(LogEvent event) {
    // Only a copy can have been masked.
    if (!(event instanceof FrozenEvent frozen)) {
      return event;
    }
    Map<String, @Nullable String> mdc = new LinkedHashMap<>();
    for (int i = 0; i < frozen.mdc().size(); i++) {
      String key = frozen.mdc().key(i);
      mdc.put(key, frozen.mdcIdentity(key));
    }
    List<KeyValue> pairs = frozen.keyValues();
    return frozen.with(
        frozen.message(),
        MdcSnapshot.of(mdc),
        pairs instanceof MaskedPairs masked ? masked.identities() : pairs,
        frozen.thrown());
  }
}
