package dev.sluice.convert.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.block.Printout;
import dev.sluice.convert.internal.log4j1.Log4j1Reader;
import dev.sluice.convert.internal.log4j2.Log4j2Reader;
import dev.sluice.convert.internal.logback.LogbackReader;
import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.PropertyElements;
import dev.sluice.convert.internal.source.SourceText;
import dev.sluice.convert.internal.source.UnreadableException;
import dev.sluice.convert.internal.source.XmlElements;
import dev.sluice.convert.internal.tinylog.TinylogReader;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Turns another library's config into a {@code logging:} block. It reads nothing but the bytes that
 * it is given.
 */
public final class Converter {
  private static final Pattern YAML_OR_JSON =
      Pattern.compile(
          "\\A\\s*(\\{|//|/\\*)|(?im:^ *[\"']?configuration[\"']? *:\\s|^ +appenders *: *$)");

  private static final Pattern OWN_BLOCK = Pattern.compile("(?m)^logging: *$");

  private Converter() {}

  /**
   * Throws {@code UnreadableException}.
   *
   * @param profiles the Spring profiles that are active
   */
  public static Printout convert(String fileName, byte[] bytes, Set<String> profiles) {
    String text = SourceText.decode(bytes);
    Block block = new Block();
    if (text.stripLeading().startsWith("<")) {
      Element root = XmlElements.read(text);
      if (Library.ofXml(root, fileName) == Library.LOGBACK) {
        LogbackReader.read(root, profiles, block);
      } else {
        Log4j2Reader.readXml(root, profiles, block);
      }
      block.root().differsInRestOf(root);
    } else if (OWN_BLOCK.matcher(text).find()) {
      throw new UnreadableException(0, "is a logging: block already, which Sluice reads as it is");
    } else if (YAML_OR_JSON.matcher(text).find()) {
      Log4j2Reader.readYamlOrJson(text, profiles, block);
    } else {
      Element properties = PropertyElements.read(text);
      switch (Library.ofProperties(properties, fileName)) {
        case LOG4J_1 -> Log4j1Reader.read(properties, block);
        case TINYLOG -> TinylogReader.read(properties, block);
        default -> Log4j2Reader.readProperties(properties, profiles, block);
      }
      block.root().differsInRestOf(properties);
      noteMisreadLetters(properties, text, bytes, block);
    }
    return Printout.of(block);
  }

  /** The libraries read properties as Latin-1, whatever they were saved as. */
  private static void noteMisreadLetters(
      Element properties, String text, byte[] bytes, Block block) {
    List<String> lines = text.lines().toList();
    properties.children().stream()
        .filter(each -> (each.name() + each.text()).chars().anyMatch(c -> c > 127))
        .filter(each -> lines.get(each.line() - 1).chars().anyMatch(c -> c > 127))
        .findFirst()
        .filter(each -> !new String(bytes, ISO_8859_1).contains(lines.get(each.line() - 1)))
        .ifPresent(
            each ->
                block
                    .root()
                    .differs(
                        each,
                        "the library read this file as Latin-1, and so garbled letters beyond"
                            + " ASCII; Sluice writes them as they look"));
  }
}
