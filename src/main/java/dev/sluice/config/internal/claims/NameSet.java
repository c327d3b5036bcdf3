package dev.sluice.config.internal.claims;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The paths that a regex stands for, as an automaton that can be run beside another. */
final class NameSet {
  /** Tried, in this order, where both sides allow a choice. */
  private static final String USUAL = "123456789abcdefghijklmnopqrstuvwxyz0-_.+";

  private final State end = new State(null);
  private final State start;

  NameSet(String regex) {
    start = compile(ExpressionParser.parse(regex), end);
  }

  /** One of the shortest paths that are in both sets, if any is. */
  Optional<String> commonName(NameSet other, boolean ignoreCase) {
    record Pair(State mine, State theirs) {}
    record Step(Pair pair, String name) {}
    Set<Pair> seen = new HashSet<>();
    Deque<Step> open = new ArrayDeque<>(List.of(new Step(new Pair(start, other.start), "")));
    while (!open.isEmpty()) {
      Step step = open.remove();
      State mine = step.pair.mine;
      State theirs = step.pair.theirs;
      if (!seen.add(step.pair)) {
        continue;
      }
      if (mine == end && theirs == other.end) {
        return Optional.of(step.name);
      } else if (mine.isFork()) {
        mine.next.forEach(next -> open.addFirst(new Step(new Pair(next, theirs), step.name)));
      } else if (theirs.isFork()) {
        theirs.next.forEach(next -> open.addFirst(new Step(new Pair(mine, next), step.name)));
      } else {
        commonCharacter(mine, theirs, ignoreCase)
            .ifPresent(
                c ->
                    open.add(
                        new Step(
                            new Pair(mine.next.get(0), theirs.next.get(0)), step.name + (char) c)));
      }
    }
    return Optional.empty();
  }

  private static OptionalInt commonCharacter(State one, State other, boolean ignoreCase) {
    String candidates =
        one.reads instanceof Expression.Literal literal
            ? String.valueOf(literal.value())
            : other.reads instanceof Expression.Literal literal
                ? String.valueOf(literal.value())
                : USUAL;
    return candidates
        .chars()
        .filter(c -> one.accepts((char) c, ignoreCase) && other.accepts((char) c, ignoreCase))
        .findFirst();
  }

  /** Returns the state from which the expression leads to {@code next}. */
  private static State compile(Expression expression, State next) {
    if (expression instanceof Expression.Sequence sequence) {
      State first = next;
      for (int i = sequence.parts().size() - 1; i >= 0; i--) {
        first = compile(sequence.parts().get(i), first);
      }
      return first;
    } else if (expression instanceof Expression.Choice choice) {
      State fork = new State(null);
      choice.alternatives().forEach(each -> fork.next.add(compile(each, next)));
      return fork;
    } else if (expression instanceof Expression.Repetition repetition) {
      return repeat(repetition, next);
    }
    return new State(expression, next);
  }

  private static State repeat(Expression.Repetition repetition, State next) {
    State first = next;
    if (repetition.most() < 0) {
      first = new State(null, next);
      first.next.add(compile(repetition.part(), first));
    }
    for (int i = repetition.least(); i < repetition.most(); i++) {
      first = new State(null, next, compile(repetition.part(), first));
    }
    for (int i = 0; i < repetition.least(); i++) {
      first = compile(repetition.part(), first);
    }
    return first;
  }

  /** It reads one character, or forks without reading any, or is the end. */
  private static final class State {
    final @Nullable Expression reads;
    final List<State> next;

    State(@Nullable Expression reads, State... next) {
      this.reads = reads;
      this.next = new ArrayList<>(List.of(next));
    }

    boolean isFork() {
      return reads == null && !next.isEmpty();
    }

    boolean accepts(char c, boolean ignoreCase) {
      if (reads instanceof Expression.Literal literal) {
        return c == literal.value()
            || (ignoreCase && Character.toLowerCase(c) == Character.toLowerCase(literal.value()));
      }
      return reads instanceof Expression.CharacterClass any
          && any.regex().matcher(String.valueOf(c)).matches();
    }
  }
}
