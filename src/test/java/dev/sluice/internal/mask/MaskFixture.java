package dev.sluice.internal.mask;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.util.ArrayList;
import java.util.List;

/** Logs texts through masks. */
abstract class MaskFixture extends LoggingFixture {
  /** The messages as an appender gets them. */
  protected List<String> masked(String masks, List<String> messages) {
    start(
        "masks: "
            + masks
            + "\nappenders: ["
            + file("out", "logFormat: '%m¶', maxEventSize: 1MiB")
            + "]");
    messages.forEach(log::info);
    List<String> masked = List.of(output().split("¶"));
    assertThat(masked).hasSameSizeAs(messages);
    return masked;
  }

  /** Each line is a message with its secrets between « and », and with ↵ for a line break. */
  protected void assertHidden(String masks, String examples) {
    List<String> marked = examples.lines().map(line -> line.replace('↵', '\n')).toList();
    List<String> masked =
        masked(masks, marked.stream().map(line -> line.replaceAll("[«»]", "")).toList());
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < marked.size(); i++) {
      if (!masked.get(i).equals(marked.get(i).replaceAll("«[^»]*»", "***"))) {
        wrong.add(marked.get(i) + " became " + masked.get(i));
      }
    }
    assertThat(wrong).isEmpty();
  }
}
