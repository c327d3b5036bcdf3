package dev.sluice.release;

import static japicmp.model.JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_NOW_FINAL;
import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.FinalModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Code that was written for a release still compiles, and still links. */
class ApiIT {
  /** Their Javadoc says that Sluice alone implements them, so a new method breaks nobody. */
  private static final Set<String> MAY_GROW =
      Set.of(
          "dev.sluice.spi.Batch",
          "dev.sluice.spi.BuildContext",
          "dev.sluice.spi.CheckContext",
          "dev.sluice.spi.Conversion",
          "dev.sluice.spi.LogEvent");

  private static final Set<JApiCompatibilityChangeType> GROWTH =
      Set.of(METHOD_ADDED_TO_INTERFACE, METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

  @ForEachRelease
  void thePublicApiHasNoBinaryOrSourceBreak(Build release) throws IOException {
    PublicApi released = new PublicApi(release);
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    // Those of a public class describe its YAML, which NamesIT compares.
    options.setNoAnnotations(true);
    options.getClassPathEntries().addAll(List.of(Build.libraries().split(File.pathSeparator)));

    List<JApiClass> promised =
        new JarArchiveComparator(options)
            .compare(released.archive(), new PublicApi(Build.current()).archive()).stream()
                .filter(type -> released.offers(type.getFullyQualifiedName()))
                .toList();

    assertThat(promised).extracting(JApiClass::getFullyQualifiedName).contains("dev.sluice.Sluice");
    assertThat(promised.stream().flatMap(type -> breaks(type).stream()))
        .as("breaks of the API of %s", release)
        .isEmpty();
  }

  private static List<String> breaks(JApiClass type) {
    String name = type.getFullyQualifiedName();
    Map<JApiCompatibility, String> parts = new LinkedHashMap<>();
    parts.put(type, name);
    parts.put(type.getSuperclass(), name + ", its superclass");
    type.getInterfaces()
        .forEach(each -> parts.put(each, name + " as " + each.getFullyQualifiedName()));
    type.getConstructors().forEach(each -> parts.put(each, name + ", a constructor"));
    type.getMethods().forEach(each -> parts.put(each, name + "." + each.getName() + "()"));
    type.getFields().forEach(each -> parts.put(each, name + "." + each.getName()));

    List<String> breaks = new ArrayList<>();
    parts.forEach(
        (part, label) -> {
          for (JApiCompatibilityChange change : part.getCompatibilityChanges()) {
            if (!isHarmless(type, change)) {
              breaks.add(label + ": " + change.getType());
            }
          }
        });
    return breaks;
  }

  private static boolean isHarmless(JApiClass type, JApiCompatibilityChange change) {
    boolean wasFinal = type.getFinalModifier().getOldModifier().orElse(null) == FinalModifier.FINAL;
    return (change.isBinaryCompatible() && change.isSourceCompatible())
        || (MAY_GROW.contains(type.getFullyQualifiedName()) && GROWTH.contains(change.getType()))
        || (wasFinal && change.getType() == METHOD_NOW_FINAL);
  }
}
