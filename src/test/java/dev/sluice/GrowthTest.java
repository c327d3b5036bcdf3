package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.event.Markers;
import dev.sluice.internal.text.DottedNames;
import dev.sluice.internal.text.MarkerNames;
import dev.sluice.testing.LoggingFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.slf4j.Marker;

/** Inputs on which a cost that grew faster than they do would never end. */
class GrowthTest extends LoggingFixture {
  @Test
  void aNumberFormatThatIsNeverClosed() {
    startFile("");
    String open = "{" + "0".repeat(900_000);
    Log.info(open + " {} {0.0}", 1, 2);
    assertThat(output()).isEqualTo(open + " 1 2.0\n");
  }

  @Test
  void aLoggerNameOfManyParts() {
    String name = "a.".repeat(1_000_000) + "b";
    assertThat(DottedNames.nearest(Map.of("a", 1, "a.a", 2, "a.ab", 3), name)).isEqualTo(2);
    assertThat(DottedNames.nearest(Map.of("b", 1), name)).isNull();
  }

  @Test
  void markersThatShareTheirReferences() {
    Marker top = Markers.named("top");
    List<Marker> above = List.of(top);
    List<Marker> all = new ArrayList<>();
    for (int i = 0; i < 64; i++) {
      List<Marker> below = List.of(Markers.named("l" + i), Markers.named("r" + i));
      above.forEach(marker -> below.forEach(marker::add));
      all.addAll(below);
      above = below;
    }
    assertThat(MarkerNames.reach(List.of(top), Set.of("r63"))).isTrue();
    assertThat(MarkerNames.reach(all, Set.of("top"))).isFalse();
  }
}
