package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import org.jspecify.annotations.Nullable;

/** The settings that concern Logback itself. */
final class ContextSettings {
  private ContextSettings() {}

  static void attributes(Bean bean, Options root) {
    String period = bean.attribute("scanPeriod");
    if (isTrue(bean.attribute("scan"))) {
      root.put("watch", requireNonNullElse(period == null ? null : Values.duration(period), "1m"));
    }
    if (isTrue(bean.attribute("debug"))) {
      showStatus(bean, root, "stdout");
    }
    if (isTrue(bean.attribute("packagingData"))) {
      bean.reading().words().showJars();
    }
    bean.finish();
  }

  static void statusListener(Bean bean, Options root) {
    switch (bean.type()) {
      case "core.status.OnConsoleStatusListener" -> showStatus(bean, root, "stdout");
      case "core.status.OnErrorConsoleStatusListener" -> showStatus(bean, root, null);
      case "core.status.OnFileStatusListener" -> showStatus(bean, root, bean.text("filename"));
      case "core.status.NopStatusListener" ->
          bean.remark(
              "Sluice still tells of its own faults on stderr; status: {level: OFF} would stop"
                  + " that");
      default -> bean.remark("the status listener is left out; see Sluice.addStatusListener");
    }
    bean.skipRest();
  }

  static void contextListener(Bean bean) {
    if (bean.type().equals("classic.jul.LevelChangePropagator")) {
      // Sluice keeps the levels of java.util.logging in step by itself.
      bean.skipRest();
    } else {
      bean.leaveOut("the listener " + bean.className() + " is not run");
    }
  }

  static void shutdownHook(Bean bean) {
    if (!bean.type().matches("|core\\.hook\\..*")) {
      bean.remark(bean.className() + " is not run; Sluice drains its queues at the exit by itself");
    }
    bean.skipRest();
  }

  static void jmx(Bean bean, Options root) {
    root.put("jmx", true);
    bean.remark("jmxConfigurator is read as in Logback 1.2; 1.6 ignores it");
    bean.skipRest();
  }

  private static void showStatus(Bean bean, Options root, @Nullable String target) {
    root.put("status", new Options().put("level", "INFO").put("target", target));
    bean.remark("Sluice's own status lines take the place of Logback's");
  }

  private static boolean isTrue(@Nullable String attribute) {
    return attribute != null && Boolean.parseBoolean(Scope.whileUnset(attribute));
  }
}
