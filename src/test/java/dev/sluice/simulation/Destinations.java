package dev.sluice.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The destinations of one run, from which its configs choose. */
final class Destinations implements AutoCloseable {
  /** The files that a template makes, one for each of its tenants. */
  record Template(FileDestination pattern, Map<String, FileDestination> byTenant) {}

  final List<Destination> plain = new ArrayList<>();
  final List<Template> templates = new ArrayList<>();
  final Map<Destination, FaultScript> scripts = new LinkedHashMap<>();

  Destinations(Dice dice, Path folder, Findings findings) throws IOException {
    for (int i = dice.between(1, 3); i > 0; i--) {
      plain.add(new FileDestination(folder.resolve("file" + i)));
    }
    for (int i = dice.between(2, 4); i > 0; i--) {
      FaultScript script = new FaultScript();
      add(new ScriptedDestination(folder.resolve("scripted" + i), script, findings), script);
    }
    for (int i = dice.oneOf(0, 0, 0, 1, 1, 2); i > 0; i--) {
      FaultScript script = new FaultScript();
      add(new Collector(folder.resolve("spool" + i), script), script);
    }
    for (String prefix : List.of("routes1-", "routes2-")) {
      Map<String, FileDestination> files = new TreeMap<>();
      for (String tenant : Event.TEMPLATE_TENANTS) {
        files.put(tenant, new FileDestination(folder.resolve(prefix + tenant)));
      }
      templates.add(new Template(new FileDestination(folder.resolve(prefix + "%route")), files));
    }
  }

  private void add(Destination destination, FaultScript script) {
    plain.add(destination);
    scripts.put(destination, script);
  }

  List<Destination> all() {
    List<Destination> all = new ArrayList<>(plain);
    templates.forEach(template -> all.addAll(template.byTenant().values()));
    return all;
  }

  Map<Destination, Long> lengths() {
    return all().stream().collect(Collectors.toMap(each -> each, Destination::length));
  }

  List<Destination> stillOpen() {
    return plain.stream()
        .filter(each -> each instanceof ScriptedDestination scripted && scripted.isOpen())
        .toList();
  }

  @Override
  public void close() {
    for (Destination destination : plain) {
      if (destination instanceof Collector collector) {
        collector.close();
      }
    }
  }
}
