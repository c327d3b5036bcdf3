package dev.sluice.config.internal.bind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.internal.claims.NameClaim;
import dev.sluice.config.internal.model.Declarations;
import dev.sluice.config.internal.model.Place;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Plugins;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Suggestions;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Level;
import dev.sluice.spi.PatternConverterFactory;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts what is found about one object at the lines of its options. */
final class Findings implements CheckContext {
  private final Subject subject;
  private final @Nullable Shape shape;
  private final Declarations declarations;
  private final TypeCatalog catalog;
  private final Problems problems;
  private final Set<String> reported = new HashSet<>();

  /** The option that takes every finding, whichever it names. */
  private @Nullable String onlyOption;

  Findings(
      Subject subject,
      @Nullable Shape shape,
      Declarations declarations,
      TypeCatalog catalog,
      Problems problems) {
    this.subject = subject;
    this.shape = shape;
    this.declarations = declarations;
    this.catalog = catalog;
    this.problems = problems;
  }

  /** Keeps further errors off an option whose value could not be read. */
  void reportedAlready(String option) {
    reported.add(option);
  }

  /**
   * Reports a constraint violation.
   *
   * @param javaName the property; empty for the object as a whole
   * @param element the index or key within it, if the violation is an element's
   */
  void violation(String javaName, @Nullable Object element, String message) {
    // A rule such as isRangeValid() is a property to the validator, but not an option.
    String name =
        shape == null
            ? javaName
            : shape.options().stream()
                .filter(each -> each.javaName().equals(javaName))
                .map(Option::name)
                .findFirst()
                .orElse("");
    Node.Entry entry = entry(name);
    if (element instanceof Integer index
        && entry != null
        && entry.value() instanceof Node.Sequence list
        && index < list.items().size()) {
      problems.error(
          list.items().get(index).origin(),
          subject.pathOf(entry.key()) + "[" + index + "]",
          message);
    } else {
      error(name, element == null ? message : element + " " + message);
    }
  }

  @Override
  public void error(String option, String message) {
    if (!reported.contains(option)) {
      Place place = place(option);
      boolean absent = onlyOption == null && !option.isEmpty() && entry(option) == null;
      problems.error(
          place.origin(),
          place.path(),
          absent && message.matches("(is|must) .*") ? option + " " + message : message);
    }
  }

  @Override
  public void warn(String option, String message) {
    Place place = place(option);
    problems.warn(place.origin(), place.path(), message);
  }

  @Override
  public boolean isSet(String option) {
    return entry(option) != null;
  }

  @Override
  public Map<String, PatternConverterFactory> patternConverters() {
    return catalog.patternConverters();
  }

  @Override
  public String suggest(String unknown, Collection<String> known) {
    return Suggestions.among(unknown, known);
  }

  @Override
  public boolean requireLibrary(String className, String coordinates) {
    String resource = className.replace('.', '/') + ".class";
    boolean present =
        Plugins.loaders().stream().anyMatch(loader -> loader.getResource(resource) != null);
    if (!present) {
      error("", "needs a library that is not on the class path; add " + coordinates);
    }
    return present;
  }

  @Override
  public void explain(String line) {
    declarations.explanation().add(line);
  }

  @Override
  public void claimPath(String option, String path) {
    if (path.startsWith("~")) {
      warn(option, "\"~\" is taken as it stands; for the home folder, write ${sys:user.home}");
    }
    if (path.matches("(?s)(.*[/\\\\])?\\$[A-Z_]{3,}\\b.*")) {
      warn(option, "\"$\" is taken as it stands; a variable is written with braces, as ${LOG_DIR}");
    }
    declarations.claims().add(new Declarations.Claim(path, place(option)));
    declarations.names().add(NameClaim.of(path, place(option)));
  }

  @Override
  public void claimNames(String option, Path folder, String regex) {
    declarations.names().add(NameClaim.under(folder.toFile(), regex, place(option)));
  }

  @Override
  public String textOf(String option) {
    Node.Entry entry = entry(option);
    return entry != null && entry.value() instanceof Node.Scalar scalar ? scalar.text() : "";
  }

  @Override
  public void checkPattern(String option, String pattern) {
    // The pattern language belongs to its layout, whose findings are put at this option.
    Class<?> layout = requireNonNull(catalog.find(Kind.LAYOUT, "pattern"));
    Findings atOption = new Findings(subject, shape, declarations, catalog, problems);
    atOption.onlyOption = option;
    ((Checkable) Shape.OF.get(layout).make(Map.of("pattern", pattern))).check(atOption);
  }

  @Override
  public void destination(String address) {
    declarations.addresses().add(address);
  }

  @Override
  public void readsFile(Path file) {
    declarations.inputFiles().add(file);
  }

  @Override
  public void shareQueue() {
    declarations.shareQueue();
  }

  @Override
  public void expectsLevel(String option, Level level) {
    declarations.levels().expect(place(option), level);
  }

  @Override
  public void makesLevel(Level level) {
    declarations.levels().make(level);
  }

  private Place place(String asked) {
    String option = requireNonNullElse(onlyOption, asked);
    Node.Entry entry = entry(option);
    return entry == null
        ? new Place(subject.mapping().origin(), subject.pathOf(option))
        : new Place(
            entry.value() instanceof Node.Scalar ? entry.value().origin() : entry.origin(),
            subject.pathOf(entry.key()));
  }

  private Node.@Nullable Entry entry(String name) {
    Node.Entry entry = subject.mapping().option(name);
    Option option = shape == null || entry != null ? null : BeanBinder.find(shape, name);
    for (String alias : option == null ? List.<String>of() : option.aliases()) {
      entry = entry != null ? entry : subject.mapping().option(alias);
    }
    return entry;
  }
}
