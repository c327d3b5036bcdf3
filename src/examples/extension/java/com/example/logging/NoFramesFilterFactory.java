package com.example.logging;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.ThrowableFilter;
import dev.sluice.spi.ThrowableFilterFactory;
import java.util.List;

@JsonTypeName("no-frames")
public final class NoFramesFilterFactory implements ThrowableFilterFactory {
  @Override
  public ThrowableFilter build(BuildContext context) {
    return thrown -> thrown.mapEach(each -> each.withFrames(List.of()));
  }
}
