package dev.sluice.spring.internal;

import dev.sluice.config.internal.bind.Option;
import dev.sluice.config.internal.bind.Shape;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells Boot's keys below {@code logging} from Sluice's, and from those that nothing reads. */
final class Keys {
  /** Without the two whose names begin keys of Boot's, such as include-application-name. */
  private static final List<String> SLUICE =
      Shape.OF.get(LoggingBlock.class).options().stream()
          .map(Option::name)
          .filter(name -> !name.equals("level") && !name.equals("include"))
          .toList();

  private static final List<String> BOOT =
      Stream.concat(
              Arrays.stream(Setting.values()).flatMap(setting -> setting.keys().stream()),
              Stream.of(
                  "config",
                  "file.name",
                  "file.path",
                  "console.enabled",
                  "register-shutdown-hook",
                  "expect-correlation-id",
                  "include-application-name",
                  "include-application-group",
                  "structured.ecs.service.name",
                  "structured.ecs.service.version",
                  "structured.ecs.service.environment",
                  "structured.ecs.service.node-name",
                  "structured.gelf.host",
                  "structured.gelf.service.version",
                  "structured.json.context.include",
                  "structured.json.context.prefix",
                  "structured.json.stacktrace.printer",
                  "structured.json.stacktrace.root",
                  "structured.json.stacktrace.max-length",
                  "structured.json.stacktrace.max-throwable-depth",
                  "structured.json.stacktrace.include-common-frames",
                  "structured.json.stacktrace.include-hashes"))
          .toList();

  /** The folded names of Boot's maps and lists. */
  private static final Pattern BOOT_OPEN =
      Pattern.compile("(level|group|structuredjson(include|exclude|rename|add|customizer)).*");

  /** Those that Boot reads whatever the logging system's config is. */
  private static final Pattern APART_FROM_APPENDERS =
      Pattern.compile("(level|group|include).*|config|registershutdownhook|expectcorrelationid");

  private Keys() {}

  /** The property with its key in Sluice's spelling; null if it is not for Sluice. */
  static @Nullable Property forSluice(Property property) {
    List<String> steps = property.steps();
    // LOGGING_SHUTDOWN_TIMEOUT has its key in two steps.
    for (int length = 1; length <= Math.min(2, steps.size()); length++) {
      String written = Property.fold(String.join("", steps.subList(0, length)));
      for (String key : SLUICE) {
        if (Property.fold(key).equals(written)) {
          return new Property(
              Stream.concat(Stream.of(key), steps.stream().skip(length)).toList(),
              property.text(),
              property.origin());
        }
      }
    }
    // A list under nearly one of Sluice's keys is a slip, which the binder refuses.
    return property.isIndex(1) && Suggestions.nearest(steps.get(0), SLUICE).isPresent()
        ? property
        : null;
  }

  static boolean shapesAppenders(Property property) {
    return forSluice(property) != null
        || (isBoots(property) && !APART_FROM_APPENDERS.matcher(property.folded()).matches());
  }

  private static boolean isBoots(Property property) {
    String name = property.folded();
    return BOOT_OPEN.matcher(name).matches()
        || BOOT.stream().map(Property::fold).anyMatch(name::equals);
  }

  /**
   * Only a warning, since applications and libraries keep keys of their own below {@code logging}.
   */
  static void warnIfUnread(Property property, Problems problems) {
    if (!property.text().isEmpty() && property.folded().matches("include(\\[\\d+])?")) {
      problems.warn(
          property.origin(),
          property.name(),
          "is read only in a file of Sluice's, as logging.config names; among Boot's properties,"
              + " use spring.config.import");
    } else if (!property.text().isEmpty() && !isBoots(property) && forSluice(property) == null) {
      Optional<String> meant =
          Suggestions.nearest(String.join(".", property.steps()), BOOT)
              .or(() -> Suggestions.nearest(property.steps().get(0), SLUICE));
      problems.warn(
          property.origin(),
          property.name(),
          "is not read by Sluice"
              + meant.map(key -> "; did you mean \"logging." + key + "\"?").orElse(""));
    }
  }
}
