package dev.sluice.appender.file.policy;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.RollingPolicy;
import dev.sluice.spi.RollingPolicyFactory;

/** The {@code startup} rolling policy. */
@JsonTypeName("startup")
@JsonClassDescription(
    "Rolls a file that is not empty when the appender starts, which a reload that changes it does"
        + " too.")
public final class StartupPolicyFactory implements RollingPolicyFactory {
  @Override
  public RollingPolicy build(BuildContext context) {
    return new RollingPolicy() {
      @Override
      public boolean rollsAtStart() {
        return true;
      }
    };
  }
}
