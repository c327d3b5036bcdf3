package dev.sluice.dropwizard.internal;

import ch.qos.logback.access.common.spi.IAccessEvent;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;

/**
 * Runs a filter for Dropwizard's request log, such as {@code uri}. It sees the request unmasked.
 */
record RequestFilter(Object options) implements FilterFactory, Checkable {
  @Override
  public void check(CheckContext context) {
    DropwizardType.check(options, io.dropwizard.logging.common.filter.FilterFactory.class, context);
  }

  @Override
  @SuppressWarnings("unchecked") // In the request log, Dropwizard's factories are for requests.
  public Filter build(BuildContext context) {
    ch.qos.logback.core.filter.Filter<IAccessEvent> filter =
        DropwizardType.make(options, io.dropwizard.logging.common.filter.FilterFactory.class)
            .build();
    return event -> {
      IAccessEvent request = RequestMarker.requestOf(event);
      return request == null ? Decision.NEUTRAL : Decision.valueOf(filter.decide(request).name());
    };
  }
}
