package dev.sluice.config.internal.bind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.config.internal.tree.ModuleProviders;
import dev.sluice.config.internal.tree.Origin;
import dev.sluice.config.internal.tree.Plugins;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.spi.PatternConverterFactory;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The factory types on the class path, by kind and name.
 *
 * <p>Contributed types are listed in {@code META-INF/services}. The built-in ones are listed in a
 * file of their own, which a fat jar that does not merge service files cannot overwrite, and with
 * their names, so that only those that a config uses are ever loaded.
 */
public final class TypeCatalog {
  private static final String OWN = "Sluice itself";
  private static final String BUILT_IN = "built-in-types.txt";

  private final Map<Kind, SortedMap<String, Listing>> types = new EnumMap<>(Kind.class);
  private final Problems problems;
  private boolean contributed;

  private final ForeignTypes foreign;

  private TypeCatalog(ForeignTypes foreign, Problems problems) {
    this.foreign = foreign;
    this.problems = problems;
  }

  /** Lists the types, and reports those that cannot be used. */
  public static TypeCatalog discover(ForeignTypes foreign, Problems problems) {
    ModuleProviders.readClassPath();
    TypeCatalog catalog = new TypeCatalog(foreign, problems);
    for (Kind kind : Kind.values()) {
      catalog.types.put(kind, new TreeMap<>());
    }
    ClassLoader own = Plugins.loaders().get(Plugins.loaders().size() - 1);
    for (String line : catalog.lines(requireNonNull(TypeCatalog.class.getResource(BUILT_IN)))) {
      String[] fields = line.split(" ", -1);
      catalog.of(Kind.valueOf(fields[0])).put(fields[1], new Listing(fields[2], own, OWN));
    }
    for (Kind kind : Kind.values()) {
      for (ClassLoader loader : Plugins.loaders()) {
        catalog.addContributed(kind, loader);
      }
      ModuleProviders.of(kind.contract())
          .forEach(
              (className, module) ->
                  catalog.add(
                      kind, new Listing(className, module.getClassLoader(), module.toString())));
    }
    return catalog;
  }

  /** The type of another framework that has this name, unless one of Sluice's stands in for it. */
  ForeignTypes.@Nullable Foreign findForeign(Kind kind, String name) {
    ForeignTypes.Foreign type = foreign.of(kind).get(name);
    Listing own = of(kind).get(name);
    // A jar that has been given a type for Sluice too means that one to be used.
    return type == null || (own != null && (type.isReplaceable() || !own.source().equals(OWN)))
        ? null
        : type;
  }

  /** The names of a kind's types, those of another framework too. */
  Set<String> allNames(Kind kind) {
    Set<String> names = new TreeSet<>(names(kind));
    names.addAll(foreign.of(kind).keySet());
    return names;
  }

  boolean toleratesUnknownKeys() {
    return foreign.toleratesUnknownKeys();
  }

  /** Whether any jar adds a type. */
  public boolean hasContributed() {
    return contributed;
  }

  /** The names of a kind's types, sorted. */
  public Set<String> names(Kind kind) {
    return of(kind).keySet();
  }

  /** The class of a type; null if there is no such type. */
  public @Nullable Class<?> find(Kind kind, String name) {
    Listing listing = of(kind).get(name);
    try {
      return listing == null ? null : Class.forName(listing.className(), false, listing.loader());
    } catch (ClassNotFoundException strippedFromTheJar) {
      return null;
    }
  }

  /** A new factory for each contributed pattern word. */
  public Map<String, PatternConverterFactory> patternConverters() {
    Map<String, PatternConverterFactory> factories = new HashMap<>();
    for (String name : names(Kind.PATTERN_CONVERTER)) {
      Class<?> type = requireNonNull(find(Kind.PATTERN_CONVERTER, name));
      try {
        factories.put(name, (PatternConverterFactory) type.getConstructor().newInstance());
      } catch (ReflectiveOperationException | LinkageError e) {
        problems.error(
            Origin.of(type.getName()),
            "",
            "cannot be made; it must be public, with a public constructor without arguments: " + e);
      }
    }
    return factories;
  }

  private SortedMap<String, Listing> of(Kind kind) {
    return requireNonNull(types.get(kind));
  }

  private void addContributed(Kind kind, ClassLoader loader) {
    try {
      for (URL file :
          Collections.list(loader.getResources("META-INF/services/" + kind.contract().getName()))) {
        for (String className : lines(file)) {
          add(kind, new Listing(className, loader, file.toString()));
        }
      }
    } catch (IOException e) {
      problems.error(Origin.of("the class path"), "", "cannot be searched for types: " + e);
    }
  }

  private void add(Kind kind, Listing listing) {
    Origin origin = Origin.of(listing.source());
    contributed = true;
    try {
      Class<?> type = Class.forName(listing.className(), false, listing.loader());
      JsonTypeName name = type.getAnnotation(JsonTypeName.class);
      if (name == null || name.value().isEmpty() || !kind.contract().isAssignableFrom(type)) {
        problems.error(
            origin,
            "",
            type.getName()
                + " must implement "
                + kind.contract().getName()
                + " and have a @JsonTypeName");
        return;
      }
      if (!type.getModule().isExported(type.getPackageName(), ObjectMapper.class.getModule())) {
        problems.error(
            origin,
            "",
            "the options of "
                + type.getName()
                + " cannot be reached; add \"opens "
                + type.getPackageName()
                + ";\" to its module");
      }
      Listing other = of(kind).putIfAbsent(name.value(), listing);
      if (other != null && !other.className().equals(listing.className())) {
        problems.error(
            origin,
            "",
            "the "
                + kind.word()
                + " type \""
                + name.value()
                + "\" is claimed both by "
                + listing.className()
                + " here and by "
                + other.className()
                + " in "
                + other.source()
                + "; remove one from the class path, or rename it");
      }
    } catch (ClassNotFoundException | LinkageError e) {
      problems.error(origin, "", "lists " + listing.className() + ", which cannot be loaded: " + e);
    }
  }

  private List<String> lines(URL file) {
    List<String> lines = new ArrayList<>();
    try (InputStream in = file.openStream()) {
      for (String line :
          new String(in.readAllBytes(), UTF_8).replace("\uFEFF", "").split("\n", -1)) {
        String content = line.split("#", -1)[0].strip();
        if (!content.isEmpty()) {
          lines.add(content);
        }
      }
    } catch (IOException e) {
      problems.error(Origin.of(file.toString()), "", "cannot be read: " + e);
    }
    return lines;
  }

  private record Listing(String className, ClassLoader loader, String source) {}
}
