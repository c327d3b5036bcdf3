package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.Need;

/** Runs a filter for Dropwizard. */
record AdaptedFilter(io.dropwizard.logging.common.filter.FilterFactory<ILoggingEvent> factory)
    implements FilterFactory {
  @Override
  public Filter build(BuildContext context) {
    context.require(Need.RAW_CALL);
    ch.qos.logback.core.filter.Filter<ILoggingEvent> filter = factory.build();
    return event -> Decision.valueOf(filter.decide(new LogbackEvent(event.freeze())).name());
  }
}
