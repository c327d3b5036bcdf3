package dev.sluice.config.internal.bind;

import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Suggestions;
import dev.sluice.config.internal.tree.Trees;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hands a map to a type of another framework. */
record ForeignBinder(BeanBinder beans) {
  /**
   * Keys of every appender that the engine applies, and that the foreign one must not apply again.
   */
  private static final Set<String> ENGINE_ONLY = Set.of("filterFactories", "messageRate");

  /** The option of the type that a key stands for, in any spelling. */
  static @Nullable String optionOf(ForeignTypes.Foreign type, String key) {
    return type.options().stream()
        .filter(name -> Node.Mapping.fold(name).equals(Node.Mapping.fold(key)))
        .findFirst()
        .orElse(null);
  }

  /**
   * Returns the adapted factory, or null if it is wrong.
   *
   * @param shared the options that the engine takes from the same map, which the type need not know
   */
  @Nullable Object bind(Subject subject, ForeignTypes.Foreign type, @Nullable Shape shared) {
    Map<String, @Nullable Object> options = new LinkedHashMap<>();
    Findings findings = beans.findings(subject, null);
    for (Node.Entry entry : subject.mapping().without("type").entries()) {
      String option = optionOf(type, entry.key());
      Option common = shared == null ? null : BeanBinder.find(shared, entry.key());
      if (option == null && common == null) {
        beans.reportUnknown(
            entry,
            subject,
            "unknown option of the "
                + subject.title()
                + Suggestions.among(entry.key(), type.options()));
      } else if (option != null && entry.value() instanceof Node.Broken) {
        findings.reportedAlready(option);
      } else if (option != null
          && !entry.value().isEmpty()
          && (common == null || !ENGINE_ONLY.contains(option))) {
        options.put(option, Trees.asInDropwizard(entry.value()));
      }
    }
    return type.adapt(options, findings);
  }
}
