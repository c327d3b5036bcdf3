package dev.sluice.simulation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one destination got, read back.
 *
 * @param arrivals the events up to the close
 * @param notices the number of drop notices up to the close
 * @param leftovers what its spool delivered at the next start
 */
record Output(List<Arrival> arrivals, int notices, List<Arrival> leftovers) {
  /** An event, and where its line ends in the destination's text. */
  record Arrival(Event event, long end) {}

  static Output read(Destination destination, Journal journal, Findings findings) {
    List<Arrival> arrivals = new ArrayList<>();
    List<Arrival> leftovers = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    int notices = 0;
    long end = 0;
    for (String line : destination.text().lines().toList()) {
      end += line.length() + 1;
      boolean late = end > journal.lengthsAtClose.get(destination);
      if (late && !(destination instanceof Collector)) {
        findings.add(Rule.APPENDER_CONTRACT, destination + " was written to after the close");
      }
      Matcher parts = Event.LINE.matcher(line);
      Event event = parts.matches() ? journal.events.get(Integer.valueOf(parts.group(1))) : null;
      if (event != null && event.padding() == parts.group(2).length()) {
        (late ? leftovers : arrivals).add(new Arrival(event, end));
        // A request that the close cut short is rightly sent again.
        if (!late && !seen.add(event.number())) {
          findings.add(Rule.NEVER_TWICE, destination + " has " + event + " twice");
        }
      } else if (line.contains("Sluice dropped ") && !line.contains("#")) {
        notices += late ? 0 : 1;
      } else {
        findings.add(Rule.LINES_ARE_WHOLE, "%s has \"%.200s\"".formatted(destination, line));
      }
    }
    return new Output(arrivals, notices, leftovers);
  }

  List<Arrival> all() {
    return Stream.concat(arrivals.stream(), leftovers.stream()).toList();
  }

  /** The events that had arrived at the close and were still in the spool. */
  long unconfirmed() {
    Set<Event> kept = leftovers.stream().map(Arrival::event).collect(Collectors.toSet());
    return arrivals.stream().map(Arrival::event).filter(kept::contains).count();
  }
}
