package dev.sluice.spi;

/** The options of one type of rolling policy. */
public interface RollingPolicyFactory {
  /** Builds the policy. */
  RollingPolicy build(BuildContext context);
}
