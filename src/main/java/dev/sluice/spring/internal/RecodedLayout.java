package dev.sluice.spring.internal;

import dev.sluice.internal.pattern.PatternCompiler;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import java.nio.charset.Charset;
import java.util.Locale;

/** Gives the console, which passes bytes on as they are, another charset than UTF-8. */
record RecodedLayout(LayoutFactory text, Charset charset) implements LayoutFactory, Checkable {
  /** The layout of a pattern. */
  record OfPattern(String pattern) implements LayoutFactory {
    @Override
    public Layout build(BuildContext context) {
      return PatternCompiler.line(pattern, Locale.getDefault(), context);
    }
  }

  @Override
  public void check(CheckContext context) {
    if (text instanceof OfPattern layout) {
      PatternCompiler.check(context, "", layout.pattern());
    }
  }

  @Override
  public Layout build(BuildContext context) {
    Layout layout = text.build(context);
    return (event, out) -> {
      int start = out.length();
      layout.encode(event, out);
      out.append(out.takeFrom(start).getBytes(charset));
    };
  }
}
