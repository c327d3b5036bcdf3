package dev.sluice.internal.event;

import dev.sluice.internal.CacheSlots;
import dev.sluice.internal.text.Encoded;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A message format split at its placeholders, with the text between them encoded. Formats are
 * nearly always constants, so each is scanned once rather than on every call.
 */
final class Template {
  static final Template ARGUMENT_ALONE = new Template("{}");

  private static final int MAX_LENGTH = 512;
  private static final @Nullable Template[] KNOWN = new Template[4096];

  final String format;

  /** One more than there are placeholders. */
  final Encoded[] texts;

  private Template(String format) {
    this.format = format;
    String[] pieces = format.split("\\{}", -1);
    texts = new Encoded[pieces.length];
    for (int i = 0; i < pieces.length; i++) {
      texts[i] = Encoded.of(pieces[i]);
    }
  }

  /** Returns null for a format that is not cached, which the caller then scans itself. */
  static @Nullable Template of(String format) {
    if (format.length() > MAX_LENGTH) {
      return null;
    }
    int slot = CacheSlots.slot(format.hashCode(), KNOWN);
    Template known = KNOWN[slot];
    return known != null && Objects.equals(known.format, format) ? known : miss(format, slot);
  }

  private static @Nullable Template miss(String format, int slot) {
    Template other = KNOWN[slot ^ 1];
    if (other != null && other.format.equals(format)) {
      return other;
    }
    // What an escape means depends on how many arguments are left, so it cannot be worked out
    // ahead.
    int free = format.contains("\\{}") ? CacheSlots.REFUSED : CacheSlots.admit(slot, KNOWN);
    if (free == CacheSlots.REFUSED) {
      return null;
    }
    Template template = new Template(format);
    KNOWN[free] = template;
    return template;
  }
}
