package dev.sluice.convert.internal.block;

import dev.sluice.config.ConfigProblem;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A finished block: its YAML, and the remarks in it by their lines. */
public record Printout(String yaml, List<Remark> remarks) {
  /**
   * Finishes what a reader has made. An appender that {@code check} would refuse becomes a comment.
   */
  public static Printout of(Block block) {
    Links links = Links.follow(block);
    block
        .appenders()
        .forEach(
            (name, definition) -> {
              if (!links.reaches(name)) {
                block
                    .root()
                    .note(
                        new Remark(
                            definition.line(),
                            "no logger uses the appender " + name + ", so it is left out",
                            false,
                            List.of()));
              }
            });
    IdleThresholds.remove(block);
    RepeatedAppenders.keep(block);
    Map<String, Integer> uses = Links.follow(block).uses();
    while (commentOutRefused(block, uses)) {
      uses = Links.follow(block).uses();
    }
    keepOrderOnConsoles(block, uses);
    Map<String, Integer> counts = uses;
    Options arranged =
        new Arrangement(block, uses).arrange(name -> counts.getOrDefault(name, 0) == 1);
    return new Printout(
        String.join("\n", YamlText.lines("logging", arranged)) + "\n",
        Remark.inOrder(Options.remarksIn(arranged)));
  }

  /** Whether Sluice will write what the library wrote. */
  public boolean writesTheSame() {
    return remarks.stream().noneMatch(Remark::changesOutput);
  }

  /** Returns whether there was such an appender. */
  private static boolean commentOutRefused(Block block, Map<String, Integer> uses) {
    Arrangement arrangement = new Arrangement(block, uses);
    Options named = arrangement.arrange(name -> false);
    List<ConfigProblem> errors = TrialCheck.errorsIn(named);
    boolean found = false;
    for (String name : uses.keySet()) {
      String path = "logging.namedAppenders." + arrangement.nameOf(name);
      List<ConfigProblem> own =
          errors.stream().filter(error -> (error.path() + ".").startsWith(path + ".")).toList();
      if (!own.isEmpty()
          && named.get("namedAppenders") instanceof Options all
          && all.get(arrangement.nameOf(name)) instanceof Options refused) {
        int line = block.definition(name).line();
        Options left =
            new Options()
                .note(
                    new Remark(
                        line,
                        "the appender "
                            + name
                            + " is left out, as check would refuse it: "
                            + describe(own, path),
                        true,
                        YamlText.lines(arrangement.nameOf(name), refused)));
        block.appenders().put(name, new Block.Definition(left, line));
        found = true;
      }
    }
    if (!found && !errors.isEmpty()) {
      block
          .root()
          .note(
              new Remark(
                  0,
                  "check will refuse this block: " + describe(errors, "logging"),
                  true,
                  List.of()));
    }
    return found;
  }

  private static String describe(List<ConfigProblem> errors, String path) {
    return errors.stream()
        .map(
            error ->
                (error.path().startsWith(path + ".")
                        ? error.path().substring(path.length() + 1) + ": "
                        : "")
                    + error.message())
        .collect(Collectors.joining("; "));
  }

  /** With a queue each, the lines of two appenders on one stream would change places. */
  private static void keepOrderOnConsoles(Block block, Map<String, Integer> uses) {
    List<Options> consoles =
        uses.keySet().stream()
            .map(name -> block.definition(name).options())
            .filter(options -> "console".equals(options.get("type")))
            .toList();
    long out = consoles.stream().filter(console -> !"stderr".equals(console.get("target"))).count();
    long err = consoles.stream().filter(console -> console.get("target") != null).count();
    if (out > 1 || err > 1) {
      consoles.forEach(console -> console.put("async", false));
    }
  }
}
