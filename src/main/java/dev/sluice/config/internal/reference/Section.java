package dev.sluice.config.internal.reference;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import dev.sluice.config.internal.bind.Kind;
import dev.sluice.config.internal.bind.TypeCatalog;
import dev.sluice.config.internal.model.AppenderOptions;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.config.internal.model.ReferenceBlock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One type, or one of the engine's own maps, with its options.
 *
 * @param rows the options by their path within it, nested ones too
 */
public record Section(String group, String name, String description, Map<String, OptionInfo> rows) {
  private static final int MAX_NESTING = 3;

  /** The engine's own sections, and then every type on the class path. */
  public static List<Section> all(TypeCatalog catalog) {
    List<Section> sections = new ArrayList<>();
    sections.add(of("block", "logging", LoggingBlock.class));
    sections.add(of("block", "every appender", AppenderOptions.class));
    sections.add(of("block", "reference", ReferenceBlock.class));
    for (Kind kind : Kind.values()) {
      for (String name : catalog.names(kind)) {
        Class<?> type = catalog.find(kind, name);
        if (type != null) {
          sections.add(of(kind.word(), name, type));
        }
      }
    }
    return sections;
  }

  static String descriptionOf(Class<?> type) {
    JsonClassDescription description = type.getAnnotation(JsonClassDescription.class);
    return description == null ? "" : description.value();
  }

  private static Section of(String group, String name, Class<?> type) {
    Map<String, OptionInfo> rows = new LinkedHashMap<>();
    addRows("", type, 0, rows);
    return new Section(group, name, descriptionOf(type), rows);
  }

  private static void addRows(
      String prefix, Class<?> type, int depth, Map<String, OptionInfo> rows) {
    for (OptionInfo info : OptionInfo.of(type)) {
      String path = prefix + info.option().name();
      rows.put(path, info);
      Class<?> nested = info.nested();
      if (nested != null && depth < MAX_NESTING) {
        String step =
            info.takes().startsWith("map") ? ".*." : info.takes().startsWith("list") ? "[]." : ".";
        addRows(path + step, nested, depth + 1, rows);
      }
    }
  }
}
