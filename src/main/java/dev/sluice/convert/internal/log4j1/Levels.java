package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Spellings;
import dev.sluice.convert.internal.source.Element;

/** Log4j's levels. */
final class Levels {
  private Levels() {}

  /** Log4j takes a name that it does not know for some level, which depends on the place. */
  static String of(String text, String ifUnknown, Element source, Options place) {
    String level = Spellings.level(text);
    if (level != null) {
      return level;
    } else if (text.contains("#")) {
      place.differs(source, "a level of the application's own is taken as " + ifUnknown);
    } else {
      place.remark(source, "this is no level, and Log4j took it as " + ifUnknown);
    }
    return ifUnknown;
  }
}
