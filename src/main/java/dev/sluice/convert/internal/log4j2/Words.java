package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.source.UnreadableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Translates Log4j's pattern words. */
final class Words {
  private static final int MAX_NESTING = 24;
  private static final Pattern MODIFIER = Pattern.compile("([-0]*+)(\\d*+)(?:\\.(-?)-*+(\\d++))?");

  /** Each word by all its names. The last line has those that Spring Boot adds. */
  private static final Map<String, String> NAMES =
      byAlias(
          "c logger,C class,d date,p level,m msg message,n,t tn thread threadName,T tid threadId,"
              + "tp threadPriority,F file,L line,M method,l location,X mdc MDC,x NDC,K map MAP,"
              + "marker,markerSimpleName,N nano,pid processId,r relative,R repeat,u uuid,fqcn,"
              + "sn sequenceNumber,endOfBatch,ex exception throwable,xEx xException xThrowable,"
              + "rEx rException rThrowable,enc encode,equals,equalsIgnoreCase,maxLen maxLength,"
              + "notEmpty varsNotEmpty variablesNotEmpty,replace,highlight,style,black,blue,cyan,"
              + "green,magenta,red,white,yellow,"
              + "wEx wex,xwEx xwex,clr color,esb,correlationId");

  private final Plugin at;
  private final Location location;
  private boolean showsException;
  private int nesting;

  Words(Plugin at, Location location) {
    this.at = at;
    this.location = location;
  }

  /** Log4j turns colours off only for the outermost words. */
  List<Piece> translate(String pattern, boolean isColoured) {
    if (++nesting > MAX_NESTING) {
      throw new UnreadableException(at.line(), "a pattern nests more than 24 deep");
    }
    List<Piece> pieces = new ArrayList<>();
    for (Piece piece : PatternSyntax.parse(pattern)) {
      if (piece instanceof Piece.Word word) {
        pieces.addAll(translate(word, isColoured));
      } else if (piece instanceof Piece.Text text) {
        EventLookup.split(
            text.text(),
            plain -> pieces.addAll(Piece.text(PatternSyntax.unescaped(plain))),
            lookup -> pieces.addAll(EventWords.of(lookup, at)));
      }
    }
    nesting--;
    return pieces;
  }

  /** What must follow the pattern that has just been translated. */
  List<Piece> traceAfter(String pattern, @Nullable Boolean isImplied) {
    if (showsException || isImplied == null) {
      return List.of();
    } else if (!isImplied) {
      return Piece.word("nopex");
    }
    List<Piece> pieces = PatternSyntax.parse(pattern);
    return !pieces.isEmpty()
            && pieces.get(pieces.size() - 1) instanceof Piece.Word last
            && last.name().equals("n")
        ? TraceWords.PLAIN
        : Piece.around("notEmpty", Piece.joined(List.of(Piece.word("n"), TraceWords.PLAIN)));
  }

  /** Log4j takes the longest word that the letters begin with, and writes the rest as text. */
  private List<Piece> translate(Piece.Word written, boolean isColoured) {
    String letters = written.name();
    int length = Math.min(letters.length(), 20);
    while (length > 0 && !NAMES.containsKey(letters.substring(0, length))) {
      length--;
    }
    String name = NAMES.getOrDefault(letters.substring(0, length), "");
    String rest = letters.substring(length);
    if (name.isEmpty() || (rest.matches("\\p{L}.*") && !name.equals("n"))) {
      if (!written.options().isEmpty() || letters.matches(".+\\p{Lu}.*")) {
        at.differs("%" + letters + " seems to be a plugin's word, and is not carried over");
        return written.option(0).contains("%") ? translate(written.option(0), true) : List.of();
      }
      at.remark(
          "%" + letters + " is no word of Log4j's, and is written as it was without a plugin");
    }
    List<Piece> pieces =
        name.isEmpty()
            ? null
            : meaning(new Piece.Word("", name, null, written.options()), isColoured);
    if (pieces == null) {
      return Piece.text(PatternSyntax.unescaped("%" + written.width() + letters));
    }
    return Piece.joined(List.of(fitted(pieces, width(written.width())), Piece.text(rest)));
  }

  /** Null where Log4j cannot make the word from its options, and so writes it as text. */
  private @Nullable List<Piece> meaning(Piece.Word word, boolean isColoured) {
    return switch (word.name()) {
      case "d" -> DateWords.of(word, at);
      case "C", "F", "L", "M", "l" -> caller(word);
      case "ex", "xEx", "rEx", "wEx", "xwEx" -> {
        showsException = true;
        yield TraceWords.of(word, at);
      }
      case "highlight",
          "style",
          "clr",
          "black",
          "blue",
          "cyan",
          "green",
          "magenta",
          "red",
          "white",
          "yellow" ->
          word.options().isEmpty()
              ? null
              : ColourWords.of(word, translate(word.option(0), true), isColoured, at);
      case "enc", "equals", "equalsIgnoreCase", "maxLen", "notEmpty", "replace", "esb" ->
          WrappingWords.of(word, inner -> translate(inner, true), at);
      default -> EventWords.of(word, at);
    };
  }

  private List<Piece> caller(Piece.Word word) {
    if (location == Location.UNKNOWN) {
      at.remark("without includeLocation, Log4j did not know the caller here, so it is left out");
      return Piece.text(word.name().equals("C") ? "?" : "");
    } else if (location == Location.MIXED) {
      at.differs("by includeLocation, only some events here had their caller; now all have");
    }
    return word.name().equals("C") ? EventWords.abbreviated("C", word) : Piece.word(word.name());
  }

  private String width(String modifier) {
    Matcher parts = MODIFIER.matcher(modifier);
    if (!parts.matches()) {
      return "";
    }
    boolean isLeft = parts.group(1).contains("-");
    if (!isLeft && parts.group(1).contains("0") && !parts.group(2).isEmpty()) {
      at.differs("a width now pads with spaces, not with zeros");
    }
    return (isLeft && !parts.group(2).isEmpty() ? "-" : "")
        + parts.group(2)
        + (parts.group(4) == null ? "" : "." + parts.group(3) + parts.group(4));
  }

  private static List<Piece> fitted(List<Piece> pieces, String width) {
    if (width.isEmpty()) {
      return pieces;
    }
    return List.of(
        pieces.size() == 1 && pieces.get(0) instanceof Piece.Word word && word.width().isEmpty()
            ? new Piece.Word(width, word.name(), word.inner(), word.options())
            : new Piece.Word(width, "", pieces, List.of()));
  }

  private static Map<String, String> byAlias(String words) {
    Map<String, String> names = new HashMap<>();
    for (String word : words.split(",", -1)) {
      List<String> aliases = List.of(word.split(" ", -1));
      aliases.forEach(alias -> names.put(alias, aliases.get(0)));
    }
    return Map.copyOf(names);
  }
}
