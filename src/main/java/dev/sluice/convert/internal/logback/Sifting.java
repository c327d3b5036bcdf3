package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.PatternText;
import dev.sluice.convert.internal.source.Element;
import java.util.List;
import java.util.stream.Stream;

/** Turns a SiftingAppender into a routing with a template. */
final class Sifting {
  /** Logback has no limit unless one is set, and Sluice needs one. */
  private static final int MANY_ROUTES = 10_000;

  private Sifting() {}

  static void read(Bean bean, Options options, Appenders appenders) {
    Bean discriminator = bean.part("discriminator");
    String key = discriminator == null ? null : discriminator.text("key");
    String otherwise = discriminator == null ? null : discriminator.text("defaultValue");
    List<Element> sifts = bean.takeRule("sift");
    if (discriminator == null || key == null || otherwise == null || sifts.isEmpty()) {
      bean.leaveOut(
          "a SiftingAppender converts only with a sift, and a discriminator that has a key and a"
              + " defaultValue");
      return;
    }
    if (!discriminator.type().matches("|classic\\.sift\\.MDCBasedDiscriminator")) {
      discriminator.leaveOut(
          "the MDC key " + key + " takes the place of " + discriminator.className());
    }
    String mdcOption = key + ":-" + otherwise;
    bean.reading().words().siftBy(mdcOption);
    bean.reading()
        .scope()
        .with(
            key,
            Scope.ROUTE,
            () -> {
              Bean sift = new Bean(sifts.get(0), bean.reading(), options);
              for (Element inner : sift.takeRule("appender").stream().limit(1).toList()) {
                Options template = appenders.read(inner);
                if (template.get("type") != null && namesRoute(template)) {
                  route(bean, options, mdcOption, template);
                } else {
                  String name = requireNonNullElse(bean.attribute("name"), "") + "-sifted";
                  options
                      .put("type", "async")
                      .add("appenders", appenders.add(name, inner, template));
                  template.remark(
                      bean.element(),
                      "every value leads to the same place, so one appender serves them all");
                }
              }
              sift.finish();
            });
    bean.skip("timeout", "maxAppenderCount");
  }

  private static void route(Bean bean, Options options, String mdcOption, Options template) {
    String timeout = bean.text("timeout");
    options
        .put("type", "routing")
        .put("pattern", new PatternText().word("", "X", List.of(mdcOption)).toString())
        .put("template", template)
        .put("maxRoutes", MANY_ROUTES)
        .put(
            "idleTimeout",
            requireNonNullElse(timeout == null ? null : Values.duration(timeout), "30m"));
    bean.remark(
        "a value with other characters than letters, digits, dots, dashes and underscores gets a"
            + " name with a digest");
  }

  private static boolean namesRoute(Options template) {
    return Stream.of(
            "currentLogFilename",
            "archivedLogFilenamePattern",
            "host",
            "port",
            "to",
            "topic",
            "url",
            "index")
        .map(template::get)
        .anyMatch(value -> String.valueOf(value).contains("%route"));
  }
}
