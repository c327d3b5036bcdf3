package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.database.Column;
import dev.sluice.appender.remote.internal.database.ConnectionSecrets;
import dev.sluice.appender.remote.internal.database.DriverEvents;
import dev.sluice.appender.remote.internal.database.Rows;
import dev.sluice.appender.remote.internal.jpa.EntityClass;
import dev.sluice.appender.remote.internal.jpa.JpaSender;
import dev.sluice.appender.remote.internal.jpa.PersistenceUnit;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code jpa} appender. */
@JsonTypeName("jpa")
@JsonClassDescription(
    "Persists an entity for each event. Needs `jakarta.persistence:jakarta.persistence-api` 3.1 or"
        + " later, a provider such as Hibernate ORM, and a table that can roll back.")
public final class JpaAppenderFactory extends RemoteOptions {
  @JsonProperty
  @JsonPropertyDescription(
      "A `RESOURCE_LOCAL` unit of `META-INF/persistence.xml`. The appender starts an instance of"
          + " its own.")
  @NotEmpty
  private @Nullable String persistenceUnit;

  @JsonProperty
  @JsonPropertyDescription("The full name of the entity's class.")
  @NotEmpty
  private @Nullable String entity;

  @JsonProperty
  @JsonPropertyDescription(
      "The attributes to fill, through their setters or fields. A text is converted to a number,"
          + " boolean, enum or UUID where the attribute is one, and a `timestamp` to a class of"
          + " `java.time`, a `Date`, or milliseconds in a `long`.")
  @NotEmpty
  private List<Column> attributes = List.of();

  @JsonProperty
  @JsonPropertyDescription(
      "Properties that override the unit's, such as `jakarta.persistence.jdbc.password`.")
  private Map<String, String> properties = Map.of();

  @Override
  void checkProtocol(CheckContext context) {
    refuse(
        context, "does nothing, since each attribute has its own pattern", "layout", "logFormat");
    Rows.checkDistinct(context, "attributes", attributes);
    if (context.requireLibrary(
            "jakarta.persistence.Persistence", "jakarta.persistence:jakarta.persistence-api")
        && persistenceUnit != null) {
      PersistenceUnit.check(persistenceUnit, context);
    }
    if (entity != null) {
      EntityClass.check(entity, attributes, context);
    }
    String url = properties.getOrDefault("jakarta.persistence.jdbc.url", "");
    context.destination(
        "jpa:" + persistenceUnit + " " + entity + " " + ConnectionSecrets.strip(url));
    context.explain("persists " + entity + " in the unit " + persistenceUnit);
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    return DriverEvents.exclude(
        setup,
        new JpaSender(
            new PersistenceUnit(requireNonNull(persistenceUnit), properties),
            EntityClass.load(requireNonNull(entity), attributes),
            Rows.frame("jpa", attributes, context),
            timeoutMillis(),
            new FaultTranslator(
                "the persistence unit " + persistenceUnit, ConnectionSecrets.of(null, properties)),
            context));
  }
}
