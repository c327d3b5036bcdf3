package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sluice.convert.internal.block.Options;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an appender's encoder or layout. */
final class Encoders {
  private static final String TTLL =
      "%d{HH:mm:ss.SSS} [%thread] %level %logger -%kvp- %msg%n%stackTrace{logback}";

  private Encoders() {}

  /** Null if it has none, or one without its pattern. */
  static @Nullable Format read(Bean appender) {
    boolean isLayoutLast = appender.placeOf("layout") > appender.placeOf("encoder");
    Bean given = appender.part(isLayoutLast ? "layout" : "encoder");
    appender.skip("layout", "encoder");
    if (given == null) {
      return null;
    }
    if (isOwn(given, isLayoutLast ? "Encoder" : "Layout")) {
      given.skipRest();
      if (appender.has("layout") && appender.has("encoder")) {
        given.differs("Logback ignores this, and goes by the appender's other encoder or layout");
      } else {
        given.remark("Logback takes no layout for an encoder, nor the reverse");
      }
      return null;
    }
    given.skip("immediateFlush");
    String charset = isLayoutLast ? null : Values.charset(given);
    // Any encoder but that for patterns may wrap a layout.
    Bean inner =
        given.type().matches("|classic\\.encoder\\.PatternLayoutEncoder")
            ? null
            : given.part("layout");
    if (inner != null && !given.type().equals("core.encoder.LayoutWrappingEncoder")) {
      given.differs("only the layout of " + given.className() + " is carried over");
    }
    Format format = format(inner != null ? inner : given);
    return format == null ? null : format.in(charset);
  }

  private static boolean isOwn(Bean bean, String ending) {
    return bean.type().matches("(core|classic)\\..*" + ending);
  }

  private static @Nullable Format format(Bean bean) {
    return switch (bean.type()) {
      case "", "classic.encoder.PatternLayoutEncoder", "classic.PatternLayout" -> {
        bean.ignore("filter", "layout");
        yield pattern(bean, false);
      }
      case "core.encoder.LayoutWrappingEncoder" -> null;
      case "classic.layout.TTLLLayout" -> {
        headers(bean);
        yield Format.ofPattern(TTLL);
      }
      case "classic.html.HTMLLayout" -> {
        Options html = Options.ofType("html").put("title", bean.text("title"));
        bean.leaveOut("Sluice's page has its own markup; choose its columns in the layout");
        yield Format.ofLayout(html, "system");
      }
      case "classic.log4j.XMLLayout" -> {
        bean.leaveOut("Sluice's XML has other elements than Log4j's");
        yield Format.ofLayout(Options.ofType("xml"), null);
      }
      default -> requireNonNullElseGet(JsonLayouts.read(bean), () -> foreign(bean));
    };
  }

  private static Format foreign(Bean bean) {
    Format format = pattern(bean, true);
    bean.leaveOut(
        bean.className()
            + " is not run; "
            + (format == null
                ? "Sluice's default pattern takes its place"
                : "only its pattern is carried over"));
    return requireNonNullElse(format, Format.ofPattern(null));
  }

  private static @Nullable Format pattern(Bean bean, boolean mayHaveOwnWords) {
    headers(bean);
    String pattern = bean.raw("pattern");
    return pattern == null
        ? null
        : Format.ofPattern(new Patterns(bean, "pattern", mayHaveOwnWords).line(pattern));
  }

  private static void headers(Bean bean) {
    if (Values.isOn(bean, "outputPatternAsHeader")) {
      bean.differs("outputPatternAsHeader", "Sluice does not write the pattern as a header");
    }
    for (String name :
        List.of("fileHeader", "presentationHeader", "presentationFooter", "fileFooter")) {
      if (!bean.element().is("encoder") && bean.raw(name) != null) {
        bean.differs(name, "Sluice writes no " + name);
      }
    }
  }
}
