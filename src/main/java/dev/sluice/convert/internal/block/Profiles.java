package dev.sluice.convert.internal.block;

import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.Logic;
import java.util.Set;

/** The Spring profiles that a block is made for; with none given, that is {@code default}. */
public record Profiles(Set<String> given) {
  /**
   * Whether a section for a condition such as {@code dev, cloud & !eu} applies. One that does not
   * is noted.
   */
  public boolean admit(Element section, String condition, Options notes) {
    Set<String> active = given.isEmpty() ? Set.of("default") : given;
    Boolean holds =
        Logic.parse(condition.replace(',', '|'))
            .evaluate(name -> name.matches("[^\\s|&!()${}]+") ? active.contains(name) : null);
    String subject = "the section for the profile " + condition;
    if (holds == null) {
      notes.differs(section, subject + " is left out, since that cannot be read");
    } else if (holds) {
      return true;
    } else if (given.isEmpty()) {
      notes.differs(
          section, subject + " is left out; convert once for each set of profiles, with --profile");
    } else {
      notes.remark(section, subject + " does not apply");
    }
    return false;
  }
}
