package dev.sluice.spring.app;

import ch.qos.logback.classic.spi.ILoggingEvent;
import dev.sluice.spi.LogEvent;
import org.springframework.boot.json.JsonWriter;
import org.springframework.boot.logging.structured.StructuredLogFormatter;
import org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer;

/** What an application may name in its structured logging properties. */
public final class Formatters {
  private Formatters() {}

  public static final class ForSluice implements StructuredLogFormatter<LogEvent> {
    @Override
    public String format(LogEvent event) {
      return "<" + event.message() + ">\n";
    }
  }

  public static final class ForLogback implements StructuredLogFormatter<ILoggingEvent> {
    @Override
    public String format(ILoggingEvent event) {
      return event.getMessage();
    }
  }

  public static final class Customizer implements StructuredLoggingJsonMembersCustomizer<Object> {
    @Override
    public void customize(JsonWriter.Members<Object> members) {
      members.add("till", "one");
    }
  }
}
