package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Reference;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Defines the appenders, and resolves the references to them. */
final class Appenders {
  private final Reading reading;
  private final Block block;
  private final Map<String, Options> defined = new LinkedHashMap<>();
  private final Map<String, Integer> definitions = new HashMap<>();

  /** A name that is defined again means the new appender from there on. */
  private final Map<String, String> latest = new HashMap<>();

  private final Map<String, Integer> uses = new HashMap<>();
  private final CallersBehindQueues callers = new CallersBehindQueues();
  private final FileCollisions collisions = new FileCollisions();

  Appenders(Reading reading, Block block) {
    this.reading = reading;
    this.block = block;
  }

  Reference define(Element element) {
    String name = requireNonNullElse(reading.name(element, "name", block.root()), "unnamed");
    Bean bean = new Bean(element, reading, new Options());
    Reference reference = add(name, element, read(bean));
    if (collisions.add(reference.name(), bean)) {
      latest.putIfAbsent(name, reference.name());
    } else {
      latest.put(name, reference.name());
    }
    return reference;
  }

  /** Defines one under a name that is free. */
  Reference add(String name, Element source, Options options) {
    String free = name;
    while (defined.containsKey(free)) {
      free = name + "-" + (definitions.merge(name, 1, Integer::sum) + 1);
    }
    defined.put(free, options);
    block.define(free, source, options);
    return new Reference(free, null, source.line());
  }

  Options read(Element element) {
    return read(new Bean(element, reading, new Options()));
  }

  private Options read(Bean bean) {
    Options options = bean.notes();
    var unused = bean.attribute("name");
    bean.skip("name");
    switch (bean.type()) {
      case "core.ConsoleAppender", "core.JansiConsoleAppender" -> {
        bean.ignore("rollingPolicy", "triggeringPolicy");
        StreamAppenders.console(bean, options);
      }
      case "core.FileAppender" -> {
        bean.ignore("rollingPolicy", "triggeringPolicy");
        StreamAppenders.file(bean, options);
      }
      case "core.rolling.RollingFileAppender" -> StreamAppenders.rollingFile(bean, options);
      case "classic.AsyncAppender" -> async(bean, options);
      case "net.logstash.logback.appender.LoggingEventAsyncDisruptorAppender" -> {
        options.put("type", "async").put("appenders", referencesIn(bean));
        bean.skipRest();
      }
      case "classic.sift.SiftingAppender" -> Sifting.read(bean, options, this);
      case "core.helpers.NOPAppender" -> bean.skipRest();
      default -> {
        if (!RemoteAppenders.read(bean, options) && !StreamAppenders.lookalike(bean, options)) {
          bean.leaveOut(
              "Sluice has no appender like "
                  + (bean.className().isEmpty() ? "one without a class" : bean.className()));
        }
      }
    }
    if (options.get("type") != null) {
      Filters.read(bean, options);
    }
    bean.finish();
    return options;
  }

  List<Reference> referencesIn(Bean bean) {
    List<Reference> references = new ArrayList<>();
    for (Element ref : bean.takeRule("appender-ref")) {
      String name = requireNonNullElse(reading.name(ref, "ref", bean.notes()), "\"\"");
      references.add(new Reference(latest.getOrDefault(name, name), null, ref.line()));
    }
    for (Element nested : bean.takeRule("appender")) {
      bean.notes()
          .differs(
              nested,
              "an appender that is defined here is attached, as in Logback 1.2; 1.6 ignores it");
      references.add(define(nested));
    }
    references.forEach(reference -> uses.merge(reference.name(), 1, Integer::sum));
    if (!bean.element().is("appender")) {
      references.forEach(callers::usedByLogger);
    }
    return references;
  }

  private void async(Bean bean, Options options) {
    List<Reference> references = referencesIn(bean);
    if (references.size() > 1) {
      bean.remark("an AsyncAppender serves only the first of its appenders");
    }
    options.put("type", "async").put("appenders", references.stream().limit(1).toList());
    if (Values.number(bean, "queueSize") instanceof Integer size) {
      if (size < 1) {
        StreamAppenders.neverStarted(bean, options, "has a queueSize below 1");
        return;
      }
      options.put("queueSize", size > 8192 ? size : null);
    }
    Object neverBlock = Values.flag(bean, "neverBlock");
    options.put("neverBlock", Boolean.FALSE.equals(neverBlock) ? null : neverBlock);
    bean.skip("discardingThreshold", "maxFlushTime");
    if (!references.isEmpty()) {
      callers.queued(
          references.get(0), bean, Boolean.TRUE.equals(Values.flag(bean, "includeCallerData")));
    }
  }

  void finish() {
    collisions.settle(uses::containsKey);
    callers.note(defined);
    defined.values().stream()
        .filter(each -> "async".equals(each.get("type")))
        .forEach(this::handQueueToFile);
  }

  /** A file has a queue of its own, which can take the options of one that serves it alone. */
  private void handQueueToFile(Options queue) {
    if (queue.list("appenders").size() == 1
        && queue.list("appenders").get(0) instanceof Reference only
        && uses.getOrDefault(only.name(), 0) == 1) {
      Options target = defined.get(only.name());
      if (target != null && "file".equals(target.get("type"))) {
        for (String key : List.of("queueSize", "neverBlock")) {
          target.put(key, queue.get(key));
          queue.put(key, null);
        }
      }
    }
  }
}
