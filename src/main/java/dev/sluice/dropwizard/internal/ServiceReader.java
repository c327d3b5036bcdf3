package dev.sluice.dropwizard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.ConfigReader;
import dev.sluice.config.internal.ConfigSource;
import dev.sluice.config.internal.HostReader;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Origin;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Trees;
import io.dropwizard.configuration.ConfigurationException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives Sluice the block that a service's machinery has yielded, and runs that machinery again for
 * each reload.
 */
final class ServiceReader implements HostReader {
  private final SluiceLoggingFactory first;
  private final String name;
  private final @Nullable ServiceFile file;
  private final boolean withRequests;
  private final Overlay overlay;

  // Guarded by the lock under which reloads run.
  private boolean read;
  private boolean hadBlock;
  private @Nullable Node requestLog;
  private @Nullable RequestSection section;
  private @Nullable String requestLogger;

  ServiceReader(SluiceLoggingFactory first, @Nullable ServiceFile file, boolean withRequests) {
    this.first = first;
    this.file = file;
    this.withRequests = withRequests;
    name = file == null ? "config" : file.path();
    overlay = new Overlay(Origin.of(name));
  }

  /** Checks the config as it was first yielded. Call it once. */
  CheckedConfig check(List<String> prefixes) {
    ConfigSource.Host host =
        new ConfigSource.Host(
            Stream.concat(prefixes.stream(), Stream.of(ConfigSource.Host.OVERRIDES)).toList(),
            first.types(),
            this);
    ServiceFile source = file;
    if (source == null) {
      return ConfigReader.hosted(name, host);
    }
    AtomicBoolean opened = new AtomicBoolean();
    return ConfigReader.read(
        new ConfigSource(
            name,
            () ->
                opened.getAndSet(true)
                    ? source.location().open()
                    : new ByteArrayInputStream(source.content()),
            host,
            source.location()));
  }

  String name() {
    return name;
  }

  /** The logger that has the request log's appenders. */
  String requestLogger() {
    return requireNonNull(requestLogger);
  }

  @Override
  public Node block(String text, Problems problems) {
    SluiceLoggingFactory yielded = read ? parseAgain(text, problems) : first;
    read = true;
    PlainReading plain = PlainReading.of(name, text, problems);
    RequestSection requests = withRequests ? yielded.requests() : null;
    section = requests;
    requestLog =
        requests == null
            ? null
            : overlay.apply(
                plain.tree().at("/server/requestLog"), requests.tree(), plain.requestLog());
    if (hadBlock && yielded.isDefault()) {
      // A block that has gone is taken for a file that is half written.
      return Trees.of(null, overlay.elsewhere());
    }
    hadBlock |= !yielded.isDefault();
    return first.withChangesInCode(
        overlay.apply(plain.tree().path("logging"), yielded.tree(), plain.block()), overlay);
  }

  @Override
  public Node complete(Node block, Problems problems) {
    if (!withRequests || !(block instanceof Node.Mapping mapping)) {
      return block;
    }
    if (requestLogger == null) {
      requestLogger = RequestLogger.freeName(mapping);
    }
    RequestSection running = requireNonNull(first.requests());
    if (section == null || requestLog == null || !section.canReplace(running)) {
      problems.error(
          overlay.elsewhere(),
          RequestLogger.PATH,
          "has changed in its type, or in what Logback runs, which takes a restart");
      return block;
    }
    return RequestLogger.add(mapping, requestLogger, section.sluiceAppenders(requestLog, problems));
  }

  private SluiceLoggingFactory parseAgain(String text, Problems problems) {
    try {
      SluiceLoggingFactory again =
          SluiceLoggingFactory.adopt(
              requireNonNull(file).parser().parse(text.getBytes(UTF_8)), first.types());
      again.overriddenAs(first);
      return again;
    } catch (IOException | ConfigurationException | RuntimeException e) {
      // Further lines would quote the file, with any secret in it.
      String reason =
          e instanceof ConfigurationException report
              ? report.getErrors().stream()
                  .flatMap(each -> each.lines().limit(1))
                  .collect(Collectors.joining("; "))
              : e.toString().lines().findFirst().orElse("");
      problems.error(overlay.elsewhere(), "", "is refused by the service: " + reason);
      return first;
    }
  }
}
