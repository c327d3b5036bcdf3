package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.bind.Kind;
import dev.sluice.config.internal.tree.Secrets;
import dev.sluice.spi.CheckContext;
import io.dropwizard.jackson.Jackson;
import io.dropwizard.jersey.validation.Validators;
import io.dropwizard.logging.common.layout.DiscoverableLayoutFactory;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One type for Dropwizard's interfaces, which is bound and validated as Dropwizard would. */
record DropwizardType(String name, Class<?> type, Kind kind, ObjectMapper mapper)
    implements ForeignTypes.Foreign {
  /** Made on first use, since most services have no such type. */
  private static final class Tools {
    static final ObjectMapper MAPPER =
        Jackson.newObjectMapper().enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    static final Validator VALIDATOR = Validators.newValidator();
  }

  /** Makes a factory of any of the types on the class path. */
  static <T> T make(Object options, Class<T> contract) {
    return Tools.MAPPER.convertValue(options, contract);
  }

  /** Reports why {@link #make} would fail, or its result would be invalid. */
  static void check(Object options, Class<?> contract, CheckContext findings) {
    try {
      Tools.VALIDATOR
          .validate(make(options, contract))
          .forEach(each -> findings.error("", each.getPropertyPath() + " " + each.getMessage()));
    } catch (IllegalArgumentException e) {
      findings.error(
          "",
          e.getCause() instanceof JsonProcessingException cause
              ? cause.getOriginalMessage()
              : e.toString());
    }
  }

  @Override
  public boolean isReplaceable() {
    return type.getName().startsWith("io.dropwizard.logging.");
  }

  @Override
  public Set<String> options() {
    Set<String> names = new TreeSet<>(kind == Kind.LAYOUT ? Set.of("logFormat") : Set.of());
    for (BeanPropertyDefinition property :
        mapper.getDeserializationConfig().introspect(mapper.constructType(type)).findProperties()) {
      names.add(property.getName());
      JsonAlias alias =
          property.getPrimaryMember() == null
              ? null
              : property.getPrimaryMember().getAnnotation(JsonAlias.class);
      names.addAll(alias == null ? List.of() : List.of(alias.value()));
    }
    return names;
  }

  @Override
  @SuppressWarnings(
      "unchecked") // In the logging block, Dropwizard's factories are for logging events.
  public @Nullable Object adapt(Map<String, @Nullable Object> options, CheckContext findings) {
    Object logFormat = kind == Kind.LAYOUT ? options.remove("logFormat") : null;
    Object factory = bind(options, findings);
    if (factory == null) {
      return null;
    }
    for (ConstraintViolation<Object> violation : Tools.VALIDATOR.validate(factory)) {
      String path = violation.getPropertyPath().toString();
      String option = path.split("[.\\[]", -1)[0];
      findings.error(
          options().contains(option) ? option : "",
          (path.equals(option) ? "" : path + " ") + violation.getMessage());
    }
    return switch (kind) {
      case APPENDER ->
          new AdaptedAppender(
              (io.dropwizard.logging.common.AppenderFactory<ILoggingEvent>) factory);
      case FILTER ->
          new AdaptedFilter(
              (io.dropwizard.logging.common.filter.FilterFactory<ILoggingEvent>) factory);
      default ->
          new AdaptedLayout(
              (DiscoverableLayoutFactory<ILoggingEvent>) factory,
              logFormat == null ? null : logFormat.toString());
    };
  }

  /** Jackson stops at the first bad option, so each is taken out in turn until the rest binds. */
  private @Nullable Object bind(Map<String, @Nullable Object> options, CheckContext findings) {
    ObjectNode tree = mapper.valueToTree(options);
    tree.put("type", name);
    while (true) {
      try {
        return mapper.treeToValue(tree, type);
      } catch (JsonProcessingException e) {
        String option =
            e instanceof JsonMappingException mapping && !mapping.getPath().isEmpty()
                ? String.valueOf(mapping.getPath().get(0).getFieldName())
                : "";
        findings.error(option, Secrets.isSecret(option) ? "is not valid" : e.getOriginalMessage());
        if (tree.remove(option) == null) {
          return null;
        }
      }
    }
  }
}
