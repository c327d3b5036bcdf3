package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.config.internal.ConfigSource;
import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.bind.Kind;
import io.dropwizard.jackson.DiscoverableSubtypeResolver;
import io.dropwizard.logging.common.layout.DiscoverableLayoutFactory;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The appenders, filters and layouts on the class path that were written for Dropwizard's own
 * interfaces.
 */
final class DropwizardTypes implements ForeignTypes {
  private static final Map<Kind, Class<?>> CONTRACTS =
      Map.of(
          Kind.APPENDER, io.dropwizard.logging.common.AppenderFactory.class,
          Kind.FILTER, io.dropwizard.logging.common.filter.FilterFactory.class,
          Kind.LAYOUT, DiscoverableLayoutFactory.class);

  /** They are for the request log's events, which only erased type arguments tell. */
  private static final Set<String> FOR_REQUESTS = Set.of("uri", "access-json");

  private final List<Class<?>> discovered =
      new DiscoverableSubtypeResolver().getDiscoveredSubtypes();

  /** Dropwizard as the host of a config, with these override prefixes beside Sluice's own. */
  static ConfigSource.Host host(List<String> prefixes) {
    return new ConfigSource.Host(
        Stream.concat(prefixes.stream(), Stream.of(ConfigSource.Host.OVERRIDES)).toList(),
        new DropwizardTypes());
  }

  @Override
  public Map<String, Foreign> of(Kind kind) {
    Map<String, Foreign> types = new TreeMap<>();
    Class<?> contract = CONTRACTS.get(kind);
    for (Class<?> type : discovered) {
      JsonTypeName name = type.getAnnotation(JsonTypeName.class);
      if (name != null
          && contract != null
          && contract.isAssignableFrom(type)
          && !FOR_REQUESTS.contains(name.value())) {
        types.merge(
            name.value(),
            new DropwizardType(name.value(), type, kind),
            (one, other) -> one.isReplaceable() ? other : one);
      }
    }
    return types;
  }
}
