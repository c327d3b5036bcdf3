package dev.sluice.internal.pattern;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.line.Line;
import dev.sluice.internal.line.Literal;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.PatternConverterFactory;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Turns a pattern into one converter. */
public final class PatternCompiler {
  private static final int MAX_OPTION_NESTING = 4;

  private final Map<String, PatternConverterFactory> contributed;
  private final Consumer<Need> needs;
  private Locale locale = Locale.getDefault();
  private boolean showsException;
  private int optionNesting;
  private Consumer<String> warnings = warning -> {};

  private PatternCompiler(Map<String, PatternConverterFactory> contributed, Consumer<Need> needs) {
    this.contributed = contributed;
    this.needs = needs;
  }

  /** Reports what is wrong with the pattern of an option. */
  public static void check(CheckContext context, String option, String pattern) {
    try {
      // This zone's name is as long as the word that it replaces, so positions in messages stay
      // true.
      String text = withZone(pattern, "Europe/Rome");
      PatternCompiler compiler = new PatternCompiler(context.patternConverters(), need -> {});
      compiler.warnings = warning -> context.warn(option, warning);
      compiler.checkEach(compiler.parse(text), context, option);
    } catch (IllegalArgumentException e) {
      context.error(option, String.valueOf(e.getMessage()));
    }
  }

  /** Compiles each word on its own, so that one mistake does not hide the next. */
  private void checkEach(List<Piece> pieces, CheckContext context, String option) {
    for (Piece piece : pieces) {
      if (piece instanceof Piece.Word word) {
        try {
          step(
              new Piece.Word(
                  word.name(),
                  word.width(),
                  word.inner() == null ? null : List.of(),
                  word.options()));
        } catch (UnknownName e) {
          context.error(option, e.withSuggestion(context));
        } catch (IllegalArgumentException e) {
          context.error(option, String.valueOf(e.getMessage()));
        }
        if (word.name().equals("prefix")
            && hasWidths(requireNonNullElse(word.inner(), List.of()))) {
          warnings.accept("%prefix ignores the widths of the words in it");
        }
        checkEach(requireNonNullElse(word.inner(), List.of()), context, option);
      }
    }
  }

  private static boolean hasWidths(List<Piece> pieces) {
    return pieces.stream()
        .anyMatch(piece -> piece instanceof Piece.Word word && !word.width().equals(Width.ANY));
  }

  /**
   * Compiles a checked pattern for a whole event: if no word shows the exception, it is added at
   * the end.
   */
  public static Line line(String pattern, Locale locale, BuildContext context) {
    PatternCompiler compiler = new PatternCompiler(context.patternConverters(), context::require);
    compiler.locale = locale;
    List<PatternConverter> steps =
        compiler.steps(compiler.parse(withZone(pattern, context.timeZone().getId())));
    if (!compiler.showsException) {
      steps.add(compiler.step(new Piece.Word("xEx", Width.ANY, null, List.of())));
    }
    return Line.of(steps);
  }

  /** Compiles a checked pattern for a part of an event's output, with no exception implied. */
  public static Line fragment(String pattern, BuildContext context) {
    PatternCompiler compiler = new PatternCompiler(context.patternConverters(), context::require);
    return Line.of(compiler.steps(compiler.parse(withZone(pattern, context.timeZone().getId()))));
  }

  /** The same, for a value that is wanted as a string. */
  public static Function<LogEvent, String> text(String pattern, BuildContext context) {
    Line line = fragment(pattern, context);
    return event -> {
      Utf8Buffer out = event instanceof LiveEvent live ? live.line() : new Utf8Buffer();
      int start = out.length();
      line.append(event, out);
      return out.takeFrom(start);
    };
  }

  Locale locale() {
    return locale;
  }

  void require(Need need) {
    needs.accept(need);
  }

  PatternConverter compileOption(String option) {
    if (optionNesting == MAX_OPTION_NESTING) {
      throw new IllegalArgumentException(
          "replacements nest more than " + MAX_OPTION_NESTING + " deep");
    }
    optionNesting++;
    try {
      return Line.of(steps(parse(option)));
    } finally {
      optionNesting--;
    }
  }

  private List<Piece> parse(String pattern) {
    return PatternParser.parse(
        pattern, name -> Vocabulary.takesPatternInBraces(name, contributed), warnings);
  }

  private static String withZone(String pattern, String zone) {
    return pattern.replace("%dwTimeZone", zone);
  }

  private List<PatternConverter> steps(List<Piece> pieces) {
    List<PatternConverter> steps = new ArrayList<>();
    for (Piece piece : pieces) {
      steps.add(
          piece instanceof Piece.Word word ? step(word) : new Literal(((Piece.Text) piece).text()));
    }
    return steps;
  }

  private PatternConverter step(Piece.Word word) {
    Vocabulary.Meaning meaning = Vocabulary.find(word.name(), contributed);
    if (meaning == null) {
      String unknown = "unknown pattern word %" + word.name();
      String advice = ForeignWords.adviceFor(word.name());
      throw advice != null
          ? new IllegalArgumentException(unknown + ", which is Log4j's; " + advice)
          : new UnknownName(unknown, word.name(), Vocabulary.names(contributed));
    }
    showsException |= meaning.showsException();
    List<Piece> inner = requireNonNullElse(word.inner(), List.of());
    WordUse use =
        new WordUse(
            this,
            word,
            steps(word.name().equals("prefix") ? PrefixLabels.addTo(inner, contributed) : inner));
    PatternConverter converter;
    try {
      converter = meaning.factory().build(use);
    } catch (UnknownName e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("in %" + word.name() + ", " + e.getMessage(), e);
    }
    if (use.hasInner() && !use.innerTaken()) {
      throw new IllegalArgumentException(
          "%" + word.name() + " takes no parentheses; write \\( and \\) to print them");
    }
    if (use.optionsTaken() && !contributed.containsKey(word.name())) {
      IgnoredOptions.check(meaning.name(), word, warnings);
    } else if (!use.optionsTaken() && !word.options().isEmpty()) {
      warnings.accept(
          "%"
              + (word.name().isEmpty() ? "(...)" : word.name())
              + " takes no options, so what is in its braces is ignored");
    }
    return word.width().around(converter);
  }
}
