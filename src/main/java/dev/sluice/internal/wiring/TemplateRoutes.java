package dev.sluice.internal.wiring;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.Reading;
import dev.sluice.config.internal.bind.Binder;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.Declarations;
import dev.sluice.config.internal.model.TemplateUse;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.internal.Waits;
import dev.sluice.internal.delivery.RunningAppender;
import dev.sluice.internal.delivery.Wiring;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;

/**
 * Makes the appenders of one template. They share one set of accounts, so that values do not
 * multiply metrics.
 */
record TemplateRoutes(TemplateUse template, String name, AppenderBuilder builder)
    implements Wiring.Spawner {
  TemplateRoutes {
    builder.alsoShow(name);
  }

  @Override
  public RunningAppender spawn(String value) throws IOException {
    Problems problems = new Problems();
    AppenderDefinition definition;
    Reading.enter();
    try {
      definition = new Binder(builder.config().catalog(), problems).bindTemplate(template, value);
    } finally {
      Reading.leave();
    }
    if (definition == null || problems.errorCount() > 0) {
      throw new IOException(
          new ConfigException(builder.config().source(), problems.errors()).getMessage());
    }
    for (Declarations.Claim claim : definition.declarations().claims()) {
      if (builder.isClaimed(claim)) {
        throw new IOException(claim.path() + " is another appender's file");
      }
    }
    RunningAppender appender = builder.run(builder.prepare(definition, name), Map.of());
    appender.open();
    return appender;
  }

  @Override
  public Level threshold() {
    return template.sample().options().threshold();
  }

  @Override
  public void stop(Collection<RunningAppender> appenders, boolean exit) {
    long deadline = System.nanoTime() + Waits.nanos(builder.config().block().shutdownTimeout());
    appenders.forEach(appender -> appender.stop(exit));
    appenders.forEach(appender -> appender.awaitStopped(deadline));
  }
}
