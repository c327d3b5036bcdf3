package dev.sluice.appender.remote.internal.jpa;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.CheckContext;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.spi.PersistenceProviderResolverHolder;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** A unit of {@code META-INF/persistence.xml}, and the properties that override its own. */
public record PersistenceUnit(String name, Map<String, String> properties) {
  private static final Pattern UNIT_NAME =
      Pattern.compile("<(?:\\w+:)?persistence-unit\\s[^>]*?\\bname\\s*=\\s*[\"']([^\"']*)");

  /** Starting the unit would connect, so this only looks for it and for a provider. */
  public static void check(String name, CheckContext context) {
    if (PersistenceProviderResolverHolder.getPersistenceProviderResolver()
        .getPersistenceProviders()
        .isEmpty()) {
      context.error(
          "",
          "needs a persistence provider on the class path, such as"
              + " org.hibernate.orm:hibernate-core");
    }
    try {
      Set<String> known = declaredNames();
      if (known.isEmpty()) {
        context.error(
            "persistenceUnit", "no META-INF/persistence.xml on the class path has a unit");
      } else if (!known.contains(name)) {
        context.error("persistenceUnit", "unknown unit" + context.suggest(name, known));
      }
    } catch (IOException e) {
      context.error("persistenceUnit", "META-INF/persistence.xml cannot be read: " + e);
    }
  }

  private static Set<String> declaredNames() throws IOException {
    Set<String> names = new TreeSet<>();
    for (URL file :
        Collections.list(
            EntityClass.applicationLoader().getResources("META-INF/persistence.xml"))) {
      try (InputStream in = file.openStream()) {
        UNIT_NAME
            .matcher(new String(in.readAllBytes(), UTF_8))
            .results()
            .forEach(unit -> names.add(unit.group(1)));
      }
    }
    return names;
  }

  EntityManagerFactory start() {
    return Persistence.createEntityManagerFactory(name, new HashMap<>(properties));
  }
}
