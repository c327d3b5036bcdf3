package dev.sluice.layout.json;

import dev.sluice.internal.line.Line;
import dev.sluice.internal.text.JsonText;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;

/** Makes an object of members that each begin with a comma. */
record JsonLayout(Line members, String ending, String mediaType) implements Layout {
  static final String JSON = "application/json";

  @Override
  public void encode(LogEvent event, Utf8Buffer out) {
    int start = out.length();
    members.append(event, out);
    JsonText.closeObject(start, out);
    out.append(ending);
  }
}
