package dev.sluice.dropwizard.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.bind.Kind;
import io.dropwizard.jackson.DiscoverableSubtypeResolver;
import io.dropwizard.jackson.Jackson;
import io.dropwizard.logging.common.layout.DiscoverableLayoutFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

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

  private final ObjectMapper mapper;
  private final boolean lenient;
  private final Map<Kind, Map<String, Foreign>> known = new ConcurrentHashMap<>();

  /** The types that the service's mapper knows, to be bound by that mapper. */
  DropwizardTypes(ObjectMapper mapper, boolean lenient) {
    this.mapper = mapper;
    this.lenient = lenient;
  }

  /** Those of the mapper that is reading. */
  static DropwizardTypes of(JsonParser parser, DeserializationContext context) {
    return new DropwizardTypes(
        parser.getCodec() instanceof ObjectMapper own ? own : Jackson.newObjectMapper(),
        !context.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
  }

  /** Whether, in the request log, a layout or filter of this name is Dropwizard's to run. */
  static boolean isForRequests(Kind kind, String name) {
    return !name.isEmpty()
        && Discovered.TYPES.stream()
            .anyMatch(
                type ->
                    name.equals(nameOf(type, kind))
                        && (FOR_REQUESTS.contains(name)
                            || !type.getName().startsWith("io.dropwizard.logging.")));
  }

  ObjectMapper mapper() {
    return mapper;
  }

  @Override
  public boolean toleratesUnknownKeys() {
    return lenient;
  }

  @Override
  public Map<String, Foreign> of(Kind kind) {
    return known.computeIfAbsent(kind, this::find);
  }

  private Map<String, Foreign> find(Kind kind) {
    Map<String, Foreign> types = new TreeMap<>();
    Class<?> contract = CONTRACTS.get(kind);
    if (contract == null) {
      return types;
    }
    List<NamedType> candidates = new ArrayList<>();
    Discovered.TYPES.forEach(type -> candidates.add(new NamedType(type, nameOf(type, kind))));
    DeserializationConfig config = mapper.getDeserializationConfig();
    candidates.addAll(
        mapper
            .getSubtypeResolver()
            .collectAndResolveSubtypesByTypeId(
                config, config.introspectClassAnnotations(contract).getClassInfo()));
    for (NamedType type : candidates) {
      if (type.hasName() && !FOR_REQUESTS.contains(type.getName())) {
        types.merge(
            type.getName(),
            new DropwizardType(type.getName(), type.getType(), kind, mapper),
            (one, other) -> one.isReplaceable() ? other : one);
      }
    }
    return types;
  }

  /** Null unless the class is a type of this kind. */
  private static @Nullable String nameOf(Class<?> type, Kind kind) {
    JsonTypeName name = type.getAnnotation(JsonTypeName.class);
    return name != null && requireNonNull(CONTRACTS.get(kind)).isAssignableFrom(type)
        ? name.value()
        : null;
  }

  private static final class Discovered {
    static final List<Class<?>> TYPES = new DiscoverableSubtypeResolver().getDiscoveredSubtypes();
  }
}
