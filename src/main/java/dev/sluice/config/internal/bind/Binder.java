package dev.sluice.config.internal.bind;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.AppenderUse;
import dev.sluice.config.internal.model.Declarations;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.config.internal.model.TemplateUse;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Secrets;
import dev.sluice.config.internal.tree.Trees;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.AppenderTemplate;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives each node the type that its option wants. A value that is wrong is reported and comes back
 * null, and the rest goes on.
 */
public final class Binder {
  private final Problems problems;
  private final BeanBinder beans;
  private final FactoryBinder factories;
  private final AppenderBinder appenders;
  private boolean dottedKeys;

  /** Makes a binder for one config. */
  public Binder(TypeCatalog catalog, Problems problems) {
    this.problems = problems;
    beans = new BeanBinder(this, catalog, problems);
    factories = new FactoryBinder(catalog, beans, problems);
    appenders = new AppenderBinder(factories, beans, problems);
  }

  /**
   * From now on, in a map of single values, {@code linger: {ms: 5}} stands for {@code linger.ms:
   * 5}.
   */
  public void joinDottedKeys() {
    dottedKeys = true;
  }

  /** Binds a whole block. */
  public @Nullable LoggingBlock bindBlock(Node tree) {
    LoggingBlock block = (LoggingBlock) bind(tree, LoggingBlock.class, "logging");
    if (block != null && tree instanceof Node.Mapping mapping) {
      block.boundFrom(mapping);
    }
    return block;
  }

  /** Binds a template that has been checked, with a value. */
  public @Nullable AppenderDefinition bindTemplate(TemplateUse template, String value) {
    return appenders.defineAlone(TemplateUse.fill(template.mapping(), value), template.path());
  }

  /** Every place where the block wants an appender. */
  public List<AppenderUse> appenders() {
    return appenders.uses();
  }

  /** The class of a declared type. */
  public static Class<?> classOf(Type type) {
    if (type instanceof WildcardType wildcard) {
      return classOf(wildcard.getUpperBounds()[0]);
    }
    return type instanceof Class<?> plain
        ? plain
        : type instanceof ParameterizedType generic ? classOf(generic.getRawType()) : Object.class;
  }

  /** The type of a collection's items, or of a map's values. */
  public static Type contentOf(Type type) {
    return type instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[generic.getActualTypeArguments().length - 1]
        : Object.class;
  }

  /** Whether a class is bound option by option, rather than by Jackson as a whole. */
  public static boolean isBean(Class<?> type) {
    return !Modifier.isAbstract(type.getModifiers())
        && !type.getName().startsWith("java.")
        && !Map.class.isAssignableFrom(type)
        && !JsonNode.class.isAssignableFrom(type)
        && !type.isAnnotationPresent(JsonDeserialize.class)
        && !type.isAnnotationPresent(JsonTypeInfo.class);
  }

  Declarations declarations() {
    return appenders.declarations();
  }

  @Nullable Object bind(Node written, Type type, String path) {
    Class<?> raw = classOf(type);
    Node node = Scalars.reads(raw) ? written : Trees.structured(written);
    Kind kind = Kind.of(raw);
    if (raw == AppenderReference.class) {
      return appenders.bind(node, path);
    } else if (node instanceof Node.Broken) {
      return null;
    } else if (raw == AppenderTemplate.class) {
      return appenders.bindTemplate(node, path);
    } else if (node instanceof Node.Given given && raw.isInstance(given.value())) {
      return beans.adopt(given, path);
    } else if (kind != null) {
      return factories.bind(node, kind, path);
    } else if (Scalars.reads(raw)) {
      return scalar(node, raw, path);
    } else if (raw == List.class || raw == Set.class || raw == Collection.class) {
      List<Object> items = list(node, contentOf(type), path);
      return items == null || raw != Set.class ? items : new LinkedHashSet<>(items);
    } else if (raw == Map.class && isKeyedByString(type)) {
      return map(node, contentOf(type), path);
    } else if (raw == Object.class) {
      return Trees.plain(node);
    } else if (isBean(raw)
        && (node instanceof Node.Mapping || raw.getName().startsWith("dev.sluice."))) {
      return beans.bind(node, raw, path);
    }
    try {
      return JacksonShape.convert(Trees.plain(node), type);
    } catch (RuntimeException e) {
      return refuse(
          node,
          path,
          Secrets.isSecret(path)
              ? "is not a valid " + raw.getSimpleName()
              : String.valueOf(e.getMessage()));
    }
  }

  private @Nullable Object scalar(Node node, Class<?> type, String path) {
    if (!(node instanceof Node.Scalar scalar)) {
      return refuse(
          node,
          path,
          "must be a single value, not "
              + describe(node)
              + (type == String.class ? "; put it in quotes" : ""));
    }
    MisreadText.check(scalar, type, path, problems);
    try {
      return Scalars.read(scalar.text(), type);
    } catch (IllegalArgumentException e) {
      return refuse(node, path, e.getMessage() + valueIfUnseen(scalar, path));
    }
  }

  /**
   * Where the offending line does not show the value, the message does, unless it may be a secret.
   */
  static String valueIfUnseen(Node.Scalar scalar, String path) {
    String line = scalar.origin().text();
    boolean unseen =
        line.isEmpty()
            || scalar.style() == Node.Style.SUPPLIED
            || scalar.style() == Node.Style.SUPPLIED_QUOTED;
    return unseen
            && scalar.style() != Node.Style.SECRET
            && !Secrets.isSecret(path)
            && !Secrets.isSecret(line)
            && scalar.text().length() <= 100
        ? " (the value is \"" + scalar.text() + "\")"
        : "";
  }

  private @Nullable List<Object> list(Node node, Type itemType, String path) {
    if (node instanceof Node.Scalar scalar && Scalars.reads(classOf(itemType))) {
      // One value stands for a list of one, and an override gives several with commas between.
      String[] texts =
          scalar.style() == Node.Style.SUPPLIED
              ? scalar.text().split("\\s*,\\s*", -1)
              : new String[] {scalar.text()};
      List<Node> items =
          Arrays.stream(texts)
              .<Node>map(text -> new Node.Scalar(text, scalar.style(), node.origin()))
              .toList();
      return list(new Node.Sequence(items, node.origin()), itemType, path);
    }
    if (!(node instanceof Node.Sequence sequence)) {
      problems.error(
          node.origin(),
          path,
          "must be a list, not "
              + describe(node)
              + "; start each entry with \"- \", or put them in [ ]");
      return null;
    }
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < sequence.items().size(); i++) {
      Node item = sequence.items().get(i);
      Object value = item.isEmpty() ? null : bind(item, itemType, path + "[" + i + "]");
      if (value != null) {
        items.add(value);
      }
    }
    return items;
  }

  private @Nullable Object map(Node node, Type valueType, String path) {
    if (!(node instanceof Node.Mapping mapping)) {
      return refuse(
          node,
          path,
          "must be a map, not "
              + describe(node)
              + "; write each entry as \"key: value\", with no dash before it");
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    boolean join = dottedKeys && Scalars.reads(classOf(valueType));
    for (Node.Entry entry : join ? Trees.leaves(mapping) : mapping.entries()) {
      if (valueType == Object.class) {
        map.put(entry.key(), Trees.asInDropwizard(entry.value()));
        continue;
      }
      Object value =
          entry.value().isEmpty() ? null : bind(entry.value(), valueType, path + "." + entry.key());
      if (value != null) {
        map.put(entry.key(), value);
      }
    }
    return map;
  }

  private static boolean isKeyedByString(Type type) {
    return type instanceof ParameterizedType generic
        && generic.getActualTypeArguments()[0] == String.class;
  }

  static String describe(Node node) {
    if (node instanceof Node.Given given) {
      return "a " + given.value().getClass().getName();
    }
    return node instanceof Node.Mapping
        ? "a map"
        : node instanceof Node.Sequence ? "a list" : "a single value";
  }

  private @Nullable Object refuse(Node node, String path, String message) {
    problems.error(node.origin(), path, message);
    return null;
  }
}
