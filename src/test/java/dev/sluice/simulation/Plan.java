package dev.sluice.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** All that a seed decides. How the threads interleave is left to the machine. */
record Plan(
    boolean lossless, List<Node> configs, List<Dice> callers, List<Step> steps, boolean restFirst) {
  enum Action {
    NONE,
    RELOAD,
    /** A reload that waits for a write to stall, and replaces its appender or the fallback. */
    RELOAD_IN_WRITE,
    FLUSH,
    /** A flush whose time may well run out. */
    BRIEF_FLUSH
  }

  /** Faults are laid, each caller begins a burst, and some way into it the action is taken. */
  record Step(
      Map<Destination, List<Fault>> faults, int calls, int callsBeforeAction, Action action) {}

  static Plan draw(Dice dice, Destinations destinations, Set<Ingredient> ingredients) {
    boolean lossless = dice.percent(35);
    boolean faulty = !lossless && ingredients.contains(Ingredient.FAULTS);
    Options options =
        new Options(dice.split(), lossless, ingredients.contains(Ingredient.SHEDDING));
    Shapes shapes = new Shapes(dice.split(), options, destinations);
    List<Node> configs = new ArrayList<>(List.of(shapes.next()));
    List<Dice> callers = Stream.generate(dice::split).limit(dice.between(2, 4)).toList();
    List<Step> steps = new ArrayList<>();
    for (int i = dice.between(3, 9); i > 0; i--) {
      Map<Destination, List<Fault>> faults = new LinkedHashMap<>();
      for (Destination destination : destinations.scripts.keySet()) {
        Fault fault = Fault.draw(dice);
        if (dice.percent(25) && faulty) {
          faults.put(destination, List.of(fault));
        }
      }
      Action action =
          dice.percent(65)
              ? Action.RELOAD
              : dice.oneOf(Action.FLUSH, Action.FLUSH, Action.BRIEF_FLUSH);
      if (!ingredients.contains(
          action == Action.RELOAD ? Ingredient.RELOADS : Ingredient.FLUSHES)) {
        action = Action.NONE;
      } else if (action == Action.RELOAD
          && faulty
          && !shapes.withSecondChance().isEmpty()
          && dice.percent(35)) {
        action = Action.RELOAD_IN_WRITE;
        Destination slow = dice.among(shapes.withSecondChance());
        faults = Map.of(slow, Fault.slowWrite(dice, slow));
        configs.add(shapes.nextAround(slow));
      } else if (action == Action.RELOAD) {
        configs.add(shapes.next());
      }
      int calls = dice.between(10, 60);
      steps.add(new Step(faults, calls, dice.between(1, calls), action));
    }
    boolean restFirst = dice.percent(40) && ingredients.contains(Ingredient.FLUSHES);
    return new Plan(lossless, configs, callers, steps, restFirst);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(callers.size() + " threads");
    text.append(lossless ? ", lossless\n" : "\n");
    for (Step step : steps) {
      text.append(step.calls() + " calls each, " + step.action() + ", " + step.faults() + "\n");
    }
    text.append(restFirst ? "a flush, then the close\n" : "the close\n");
    for (int i = 0; i < configs.size(); i++) {
      text.append("config " + i + ":\n" + Configs.describe(configs.get(i)));
    }
    return text.toString();
  }
}
