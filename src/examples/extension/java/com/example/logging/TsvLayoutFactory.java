package com.example.logging;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;

@JsonTypeName("tsv")
public final class TsvLayoutFactory implements LayoutFactory {
  @Override
  public Layout build(BuildContext context) {
    return (event, out) -> {
      out.append(event.epochMillis()).append('\t').append(event.loggerName()).append('\t');
      out.append(event.message().replaceAll("[\t\r\n]", " ")).append('\n');
    };
  }
}
