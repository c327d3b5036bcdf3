package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Logback skips an appender that has the file or the fileNamePattern of an earlier one. */
final class FileCollisions {
  private record Claim(String name, Element source, Options options) {}

  private record Collision(String property, Claim earlier, Claim later) {}

  private final Map<List<String>, Claim> claims = new HashMap<>();
  private final List<Collision> collisions = new ArrayList<>();

  /** Returns whether it collides with an earlier one. */
  boolean add(String name, Bean appender) {
    if (!appender.type().matches("core\\.(rolling\\.Rolling)?FileAppender")) {
      return false;
    }
    Claim claim = new Claim(name, appender.element(), appender.notes());
    Collision ofFile = stake("file", appender.peek("file"), claim);
    Collision ofPattern =
        stake("fileNamePattern", appender.peek("rollingPolicy", "fileNamePattern"), claim);
    Collision first = ofFile != null ? ofFile : ofPattern;
    return first != null && collisions.add(first);
  }

  private @Nullable Collision stake(String property, @Nullable String value, Claim claim) {
    Claim earlier = value == null ? null : claims.putIfAbsent(List.of(property, value), claim);
    return earlier == null ? null : new Collision(property, earlier, claim);
  }

  /** An earlier one that writes nothing was no obstacle in Logback 1.4, so its rival is kept. */
  void settle(Predicate<String> isUsed) {
    for (Collision each : collisions) {
      Claim earlier = each.earlier();
      Claim later = each.later();
      String fault = "has the " + each.property() + " of the earlier " + earlier.name();
      if (isUsed.test(earlier.name()) && earlier.options().get("type") != null) {
        later
            .options()
            .put("type", null)
            .remark(
                later.source(), "Logback skips an appender that " + fault + ", so it is left out");
      } else {
        later
            .options()
            .differs(
                later.source(),
                "Logback 1.6 skips an appender that " + fault + ", even if that writes nothing");
      }
    }
  }
}
