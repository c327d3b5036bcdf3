package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Profiles;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Replaces each arbiter of a tree by what is in it, or by nothing. */
final class Arbiters {
  private static final String[] CONDITIONS = {
    "name", "propertyName", "propertyValue", "className", "Script", "ScriptFile", "ScriptRef"
  };

  private final Profiles profiles;
  private final Options notes;

  Arbiters(Set<String> profiles, Options notes) {
    this.profiles = new Profiles(profiles);
    this.notes = notes;
  }

  Element decide(Element element) {
    return element.children().isEmpty()
        ? element
        : new Element(element.name(), element.line(), element.text(), decide(element.children()));
  }

  /** As in Log4j, what an arbiter lets in comes after its siblings. */
  private List<Element> decide(List<Element> children) {
    List<Element> kept = new ArrayList<>();
    List<Element> admitted = new ArrayList<>();
    for (Element child : children) {
      if (child.is("Select")) {
        child.children().stream()
            .filter(Arbiters::isArbiter)
            .sorted(Comparator.comparing(each -> each.is("DefaultArbiter")))
            .filter(this::holds)
            .findFirst()
            .ifPresent(chosen -> admitted.addAll(contentOf(chosen)));
      } else if (!isArbiter(child)) {
        kept.add(decide(child));
      } else if (holds(child)) {
        admitted.addAll(contentOf(child));
      }
    }
    kept.addAll(admitted);
    return kept;
  }

  private List<Element> contentOf(Element arbiter) {
    return decide(arbiter.children().stream().filter(child -> !child.is(CONDITIONS)).toList());
  }

  private static boolean isArbiter(Element element) {
    return element.is("SpringProfile") || Plugin.hasEnding(element, "Arbiter");
  }

  private boolean holds(Element arbiter) {
    if (arbiter.is("DefaultArbiter")) {
      return true;
    } else if (!arbiter.is("SpringProfile")) {
      notes.differs(
          arbiter,
          "a block has no conditions, so this "
              + arbiter.name()
              + " is taken to be false, and what is in it is left out");
      return false;
    }
    Element name = arbiter.takeLast("name");
    return profiles.admit(arbiter, name == null ? "" : name.text(), notes);
  }
}
