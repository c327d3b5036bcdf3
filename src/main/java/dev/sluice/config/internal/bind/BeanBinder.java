package dev.sluice.config.internal.bind;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.internal.model.LoggerBlock;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.config.internal.model.ShortForm;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Secrets;
import dev.sluice.config.internal.tree.Suggestions;
import dev.sluice.spi.Checkable;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Makes an object of a map's entries, and checks it. */
final class BeanBinder {
  private static final Set<String> OLD_SECTIONS = Set.of("console", "file", "syslog");

  /** Options as Logback names them. */
  private static final Map<String, String> LOGBACK_NAMES =
      Map.of(
          "pattern",
          "logFormat",
          "encoder",
          "logFormat",
          "level",
          "threshold",
          "maxhistory",
          "archivedFileCount",
          "file",
          "currentLogFilename",
          "filenamepattern",
          "archivedLogFilenamePattern",
          "additivity",
          "additive",
          "root",
          "level");

  private final Binder binder;
  private final TypeCatalog catalog;
  private final Problems problems;
  private final Set<Object> checked = Collections.newSetFromMap(new IdentityHashMap<>());

  BeanBinder(Binder binder, TypeCatalog catalog, Problems problems) {
    this.binder = binder;
    this.catalog = catalog;
    this.problems = problems;
  }

  /** The option that a key stands for, in any spelling. */
  static @Nullable Option find(Shape shape, String key) {
    String folded = Node.Mapping.fold(key);
    for (Option option : shape.options()) {
      if (Node.Mapping.fold(option.name()).equals(folded)) {
        return option;
      }
      for (String alias : option.aliases()) {
        if (Node.Mapping.fold(alias).equals(folded)) {
          return option;
        }
      }
    }
    return null;
  }

  /** Binds a map, or the single value that is short for one. */
  @Nullable Object bind(Node node, Class<?> type, String path) {
    ShortForm shortForm = type.getAnnotation(ShortForm.class);
    if (node instanceof Node.Scalar && shortForm != null) {
      Node.Mapping whole = new Node.Mapping(List.of(), node.origin()).with(shortForm.value(), node);
      return bind(new Subject(whole, path, "", List.of(), true), whole.entries(), type);
    }
    if (node instanceof Node.Mapping mapping) {
      return bind(new Subject(mapping, path, "", List.of(), false), mapping.entries(), type);
    }
    problems.error(node.origin(), path, "must be a map of options, not " + Binder.describe(node));
    return null;
  }

  /** Binds some of a map's entries. Returns null only if no object could be made at all. */
  @Nullable Object bind(Subject subject, List<Node.Entry> entries, Class<?> type) {
    int errorsBefore = problems.errorCount();
    try {
      Shape shape = Shape.OF.get(type);
      Findings findings = findings(subject, shape);
      Map<String, Object> values =
          values(subject, chosen(subject, entries, shape, type), shape, findings);
      Object bean = make(shape, values, findings);
      if (bean != null) {
        check(bean, "", findings, errorsBefore);
      }
      return bean;
    } catch (LinkageError | TypeNotPresentException e) {
      problems.error(
          subject.mapping().origin(),
          subject.path(),
          type.getName() + " needs a class that is missing or does not fit: " + e);
    } catch (RuntimeException e) {
      problems.error(
          subject.mapping().origin(), subject.path(), type.getName() + " cannot be bound: " + e);
    }
    return null;
  }

  Findings findings(Subject subject, @Nullable Shape shape) {
    return new Findings(subject, shape, binder.declarations(), catalog, problems);
  }

  void reportUnknown(Node.Entry entry, Subject subject, String message) {
    if (catalog.toleratesUnknownKeys()) {
      problems.warn(entry.origin(), subject.pathOf(entry.key()), message);
    } else {
      problems.error(entry.origin(), subject.pathOf(entry.key()), message);
    }
  }

  /** Checks an object that code handed over ready. */
  Object adopt(Node.Given given, String path) {
    Subject subject =
        new Subject(new Node.Mapping(List.of(), given.origin()), path, "", List.of(), false);
    if (!checked.contains(given.value())) {
      check(given.value(), "", findings(subject, null), problems.errorCount());
    }
    return given.value();
  }

  private Map<String, Node.Entry> chosen(
      Subject subject, List<Node.Entry> entries, Shape shape, Class<?> type) {
    Map<String, Node.Entry> chosen = new LinkedHashMap<>();
    for (Node.Entry entry : entries) {
      Option option = find(shape, entry.key());
      if (option == null && !shape.isOpen()) {
        reportUnknown(entry, subject, unknown(entry.key(), subject, shape, type));
        continue;
      }
      Node.Entry earlier = chosen.put(option == null ? entry.key() : option.name(), entry);
      if (earlier != null) {
        problems.repeated(entry, earlier, subject.pathOf(entry.key()));
      }
    }
    return chosen;
  }

  private Map<String, Object> values(
      Subject subject, Map<String, Node.Entry> chosen, Shape shape, Findings findings) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Map.Entry<String, Node.Entry> each : chosen.entrySet()) {
      Node node = each.getValue().value();
      if (!node.isEmpty()) {
        Option option = find(shape, each.getKey());
        Type type = option == null || option.customised() ? Object.class : option.type();
        Object value = binder.bind(node, type, subject.pathOf(each.getValue().key()));
        if (value == null) {
          findings.reportedAlready(each.getKey());
        } else {
          values.put(each.getKey(), value);
        }
      }
    }
    return values;
  }

  private static @Nullable Object make(Shape shape, Map<String, Object> values, Findings findings) {
    while (true) {
      try {
        return shape.make(values);
      } catch (Shape.Rejection rejection) {
        String option = requireNonNullElse(rejection.option(), "");
        findings.error(
            option,
            Secrets.isSecret(option) ? "is not valid" : String.valueOf(rejection.getMessage()));
        findings.reportedAlready(option);
        if (values.remove(option) == null) {
          return null;
        }
      }
    }
  }

  /** {@code prefix} leads from the subject's object to this one, through unwrapped fields. */
  private void check(Object bean, String prefix, Findings findings, int errorsBefore) {
    for (Field field : UnwrappedFields.of(bean.getClass()).values()) {
      Object group = UnwrappedFields.read(field, bean);
      if (group != null) {
        check(group, prefix + field.getName() + ".", findings, errorsBefore);
      }
    }
    Validation.check(bean, prefix, checked, findings);
    checked.add(bean);
    try {
      if (bean instanceof Checkable checkable) {
        checkable.check(findings);
      }
    } catch (RuntimeException e) {
      // After another problem, this is most likely its echo.
      if (problems.errorCount() == errorsBefore) {
        findings.error("", "checking it failed: " + e);
      }
    }
  }

  private static String unknown(String key, Subject subject, Shape shape, Class<?> type) {
    if (type == LoggingBlock.class && OLD_SECTIONS.contains(key)) {
      return "this is a section of Dropwizard 0.6; move its options to an entry of \"appenders:\""
          + " that begins \"- type: "
          + key
          + "\", and drop \"enabled\"";
    }
    Set<String> known = new TreeSet<>(subject.otherOptions());
    shape.options().forEach(option -> known.add(option.name()));
    String translated = LOGBACK_NAMES.getOrDefault(Node.Mapping.fold(key), key);
    String advice = Suggestions.among(known.contains(translated) ? translated : key, known);
    if (type == LoggerBlock.class && !advice.endsWith("?")) {
      advice += "; write a logger's name whole, as in com.example, rather than nested";
    }
    return "unknown option"
        + (subject.title().isEmpty() ? "" : " of the " + subject.title())
        + advice;
  }
}
