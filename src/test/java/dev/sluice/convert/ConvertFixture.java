package dev.sluice.convert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.convert.internal.Converter;
import dev.sluice.convert.internal.block.Printout;
import dev.sluice.convert.internal.block.Remark;
import dev.sluice.testing.LoggingFixture;
import java.util.List;
import java.util.Set;

/** Converts a config, in which DIR is a temporary folder. */
public abstract class ConvertFixture extends LoggingFixture {
  protected Printout convert(String config, String... profiles) {
    return Converter.convert(
        "config", config.replace("DIR", dir.toString()).getBytes(UTF_8), Set.of(profiles));
  }

  /** The block for a config that must convert without a difference, with DIR put back. */
  protected String sameBlock(String config) {
    Printout block = convert(config);
    assertThat(block.remarks()).noneMatch(Remark::changesOutput);
    return block.yaml().replace(dir.toString(), "DIR");
  }

  /** What is said to differ, each as "line: text". The block must pass the check all the same. */
  protected List<String> differences(String config) {
    Printout block = convert(config);
    var unused = LoggingConfig.parse(block.yaml());
    return block.remarks().stream()
        .filter(Remark::changesOutput)
        .map(remark -> remark.line() + ": " + remark.shown())
        .toList();
  }

  /** Starts Sluice from a config that must convert without a difference. */
  protected void startConverted(String config) {
    start(LoggingConfig.parse(sameBlock(config).replace("DIR", dir.toString())));
  }
}
