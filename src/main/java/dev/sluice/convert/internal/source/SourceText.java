package dev.sluice.convert.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.config.internal.tree.ConfigText;
import dev.sluice.config.internal.tree.Refusal;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a file's bytes into text with plain line feeds, however an editor saved them. */
public final class SourceText {
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*?encoding\\s*=\\s*[\"'](?!(?i:utf))([\\w.:-]+)");

  /** Unicode's noncharacters, which mark variables in a block. */
  private static final Pattern NO_TEXT = Pattern.compile("[\\x00\\uFDD0-\\uFDEF]");

  private SourceText() {}

  /** Throws {@link UnreadableException}. */
  public static String decode(byte[] bytes) {
    if (bytes.length > ConfigText.MAX_BYTES) {
      throw new UnreadableException(0, "is larger than 8MiB, the most that a config may be");
    }
    String text = inItsEncoding(bytes);
    if (NO_TEXT.matcher(text).find()) {
      throw new UnreadableException(0, "is no text file");
    }
    return ConfigText.normalise("", text);
  }

  /** Throws for a value in which an escape has spelt what {@link #decode} refuses. */
  public static String requireText(String value, int line) {
    if (NO_TEXT.matcher(value).find()) {
      throw new UnreadableException(line, "an escape here stands for no character of a text");
    }
    return value;
  }

  private static String inItsEncoding(byte[] bytes) {
    String latin = new String(bytes, ISO_8859_1);
    Matcher declared = DECLARED_ENCODING.matcher(latin);
    try {
      return declared.lookingAt()
          ? Charset.forName(declared.group(1))
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes))
              .toString()
          : ConfigText.read("", () -> new ByteArrayInputStream(bytes));
    } catch (IllegalArgumentException | CharacterCodingException e) {
      throw new UnreadableException(
          1, "cannot be read in the encoding that it declares, " + declared.group(1));
    } catch (Refusal notUnicode) {
      if (latin.matches("(?s)\\W*(<|\\{|(.*\\n)?(?i:configuration):).*")) {
        throw new UnreadableException(
            notUnicode.origin().line(), String.valueOf(notUnicode.getMessage()));
      }
      // This is how Java reads a properties file.
      return latin;
    }
  }
}
