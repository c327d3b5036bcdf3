package dev.sluice.internal.wiring;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.tree.ConfigSecrets;
import dev.sluice.internal.status.SecretHider;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The secrets of every config that may still speak in the status log. */
final class LiveSecrets implements SecretHider {
  private final Set<ConfigSecrets> configs = new LinkedHashSet<>();

  /** Those of a config that is about to be built, the running one, and any that still drains. */
  LiveSecrets(CheckedConfig next, @Nullable Deployment running) {
    configs.add(next.secrets());
    if (running != null) {
      configs.add(running.secrets());
    }
    for (BuiltAppender appender : LiveAppenders.all()) {
      configs.add(appender.prepared.context().secrets());
    }
  }

  @Override
  public String hide(String message) {
    String shown = message;
    for (ConfigSecrets secrets : configs) {
      shown = secrets.hide(shown);
    }
    return shown;
  }

  @Override
  public String hideInName(String name) {
    String shown = name;
    for (ConfigSecrets secrets : configs) {
      shown = secrets.hideInName(shown);
    }
    return shown;
  }
}
