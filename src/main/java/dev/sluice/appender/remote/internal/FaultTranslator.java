package dev.sluice.appender.remote.internal;

import dev.sluice.internal.text.ControlCharacters;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.RefusedException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns a client's exceptions into those that the engine expects. They may quote secrets, so only
 * their cleaned text reaches the status log.
 */
public record FaultTranslator(String destination, List<String> secrets) {
  public FaultTranslator(String destination) {
    this(destination, List.of());
  }

  /** For a fault that may pass. If it was an interrupt, the thread's flag is set again. */
  public DestinationDownException down(Throwable cause) {
    if (cause instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    return new DestinationDownException(describe(cause), null);
  }

  /** For an answer that blames the events' content or size. */
  public RefusedException refusal(Throwable cause) {
    return RefusedException.ofContent(describe(cause));
  }

  /** For an answer that may be the events' fault, or the destination's. */
  public RefusedException unclear(Throwable cause) {
    return RefusedException.unclear(describe(cause));
  }

  private String describe(Throwable cause) {
    String text =
        Stream.iterate(cause, Objects::nonNull, Throwable::getCause)
            .limit(4)
            .filter(each -> !(each instanceof ExecutionException))
            .map(
                each ->
                    each.getClass().getSimpleName()
                        + (each.getMessage() == null ? "" : ": " + each.getMessage()))
            .distinct()
            .collect(Collectors.joining(", from "));
    if (text.contains("unable to find valid certification path")) {
      text = "its certificate is not trusted; give its issuer in caFile or trustStorePath";
    } else if (text.contains("does not support STARTTLS")) {
      text = "it does not offer STARTTLS; set \"security\" to tls, or to none";
    }
    for (String secret : secrets) {
      text = secret.isEmpty() ? text : text.replace(secret, "***");
    }
    return destination
        + ": "
        + ControlCharacters.escape(text.substring(0, Math.min(text.length(), 600)));
  }
}
