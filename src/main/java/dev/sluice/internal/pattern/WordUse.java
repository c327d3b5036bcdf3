package dev.sluice.internal.pattern;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.line.Line;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.Need;
import dev.sluice.spi.PatternConverter;
import java.util.List;
import java.util.Locale;

/** One use of a word, with what built-in words may ask beyond a {@link Conversion}. */
final class WordUse implements Conversion {
  private final PatternCompiler compiler;
  private final Piece.Word word;
  private final List<PatternConverter> innerSteps;
  private boolean innerTaken;
  private boolean optionsTaken;

  WordUse(PatternCompiler compiler, Piece.Word word, List<PatternConverter> innerSteps) {
    this.compiler = compiler;
    this.word = word;
    this.innerSteps = innerSteps;
  }

  static WordUse of(Conversion conversion) {
    return (WordUse) conversion;
  }

  @Override
  public List<String> options() {
    optionsTaken = true;
    return List.copyOf(word.options());
  }

  @Override
  public PatternConverter inner() {
    if (!hasInner()) {
      throw new IllegalArgumentException(
          "the text to work on goes in parentheses after the word, as in (%msg)");
    }
    innerTaken = true;
    return Line.of(innerSteps);
  }

  @Override
  public void require(Need need) {
    compiler.require(need);
  }

  /** Whether the word has parentheses, for one that can do without. */
  boolean hasInner() {
    return word.inner() != null;
  }

  List<Piece> innerPieces() {
    return requireNonNullElse(word.inner(), List.of());
  }

  /** A step for each of the inner pieces, not yet joined. */
  List<PatternConverter> innerSteps() {
    return innerSteps;
  }

  /** Compiles a pattern that is given as an option. */
  PatternConverter compile(String option) {
    return compiler.compileOption(option);
  }

  /** The language that the pattern's layout asks for. */
  Locale locale() {
    return compiler.locale();
  }

  /** For a value that is missing, Logback writes "null", but only where no width is given. */
  String missingValue() {
    return word.width().equals(Width.ANY) ? "null" : "";
  }

  boolean innerTaken() {
    return innerTaken;
  }

  boolean optionsTaken() {
    return optionsTaken;
  }
}
