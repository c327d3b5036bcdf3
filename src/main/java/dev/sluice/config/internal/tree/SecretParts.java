package dev.sluice.config.internal.tree;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises a secret that was cut, split or escaped on its way into a message. */
final class SecretParts {
  /** So many letters in a row are no coincidence. */
  private static final int RUN = 8;

  private static final int SHORTEST = 4;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
  private static final Pattern TOKEN =
      Pattern.compile("(?=.*\\d)(?=.*\\D).{4,}|(?=.+\\p{Lu})(?=.*\\p{Ll}).{6,}|.{16,}");
  private static final Pattern BETWEEN_SPACES = Pattern.compile("[^\\s\"']*[^\\s\"'.,:;]");

  private final Set<String> runs = new HashSet<>();
  private final Set<String> shortSecrets = new HashSet<>();
  private final Set<String> words = new HashSet<>();
  private final Set<String> secrets = new HashSet<>();

  /** Adds a value of which every part is secret. */
  void add(String secret) {
    secrets.add(lower(secret));
    for (String form : List.of(secret, Letters.withoutEscapes(secret))) {
      WORD.matcher(form).results().forEach(word -> words.add(lower(word.group())));
      String letters = Letters.of(form).text;
      for (int i = 0; i + RUN <= letters.length(); i++) {
        runs.add(letters.substring(i, i + RUN));
      }
      if (letters.length() >= SHORTEST && letters.length() < RUN) {
        shortSecrets.add(letters);
      }
    }
  }

  /** Adds the words of a value that look made up, and leaves those such as "logs" and "Bearer". */
  void addTokensOf(String value) {
    WORD.matcher(Letters.withoutEscapes(value))
        .results()
        .map(MatchResult::group)
        .filter(SecretParts::isToken)
        .forEach(this::add);
  }

  /** Hides each part, and all that touches it, which may be the secret's punctuation. */
  String hideIn(String text) {
    BitSet marks = new BitSet();
    for (String form : List.of(text, Letters.withoutEscapes(text))) {
      markLetters(Letters.of(form), marks);
      markWords(form, marks);
    }
    return BETWEEN_SPACES
        .matcher(text)
        .replaceAll(
            piece ->
                marks.get(piece.start(), piece.end()).isEmpty()
                    ? Matcher.quoteReplacement(piece.group())
                    : "***");
  }

  private void markLetters(Letters letters, BitSet marks) {
    for (int at = 0; at < letters.text.length(); at++) {
      for (int count = SHORTEST; count <= RUN && at + count <= letters.text.length(); count++) {
        if ((count == RUN ? runs : shortSecrets).contains(letters.text.substring(at, at + count))) {
          letters.mark(at, count, marks);
        }
      }
    }
  }

  private void markWords(String text, BitSet marks) {
    for (Matcher found = WORD.matcher(text); found.find(); ) {
      if (isPart(found.group(), found.start() == 0 ? ' ' : text.charAt(found.start() - 1))) {
        marks.set(found.start(), found.end());
      }
    }
  }

  /**
   * A parser quotes the piece that it stumbled on, which may be short, or run on past the secret.
   */
  private boolean isPart(String given, char before) {
    String word = lower(given);
    boolean quoted = "%\\\"'".indexOf(before) >= 0;
    if ((quoted || word.length() >= SHORTEST) && words.contains(word)) {
      return true;
    }
    for (int at = 0; before == '%' && at + SHORTEST <= word.length(); at++) {
      if (isInASecret(word.substring(at, at + SHORTEST))) {
        return true;
      }
    }
    return (((quoted && word.length() > 2) || isToken(given)) && isInASecret(word))
        || words.stream()
            .anyMatch(
                own -> own.length() >= SHORTEST && word.contains(own) && (quoted || isToken(own)));
  }

  private boolean isInASecret(String piece) {
    return secrets.stream().anyMatch(secret -> secret.contains(piece));
  }

  private static boolean isToken(String word) {
    return TOKEN.matcher(word).matches();
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
