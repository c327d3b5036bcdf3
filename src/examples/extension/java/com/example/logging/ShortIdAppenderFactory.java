package com.example.logging;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Wrapper;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Passes events on with only the start of one MDC value. */
@JsonTypeName("short-id")
public record ShortIdAppenderFactory(@NotBlank String key, @NotNull AppenderReference appender)
    implements AppenderFactory {
  @Override
  public Wrapper build(BuildContext context) {
    Consumer<LogEvent> next = context.appender(appender);
    return event -> {
      Map<String, String> mdc = new HashMap<>(event.mdc());
      mdc.computeIfPresent(key, (name, id) -> id.substring(0, Math.min(8, id.length())));
      next.accept(event.withMdc(mdc));
      return Wrapper.Result.PASSED_ON;
    };
  }
}
