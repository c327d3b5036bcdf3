package dev.sluice.config.internal.tree;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.sluice.spi.ConfigLoader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a text into trees, in the format that its name ends in. Any unknown ending is YAML. */
public final class Formats {
  private Formats() {}

  /** Returns the documents of the text. Throws {@link Refusal}. */
  public static List<Node> read(String source, String text, Problems problems) {
    String extension = source.substring(source.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return switch (extension) {
      case "yml", "yaml" -> YamlReader.documents(source, text);
      case "json" -> json(source, text);
      case "properties" -> List.of(PropertiesReader.read(source, text, problems));
      default -> contributed(source, extension, text);
    };
  }

  private static List<Node> contributed(String source, String extension, String text) {
    ConfigLoader loader;
    try {
      loader = Plugins.find(ConfigLoader.class, List.of(), ConfigLoader::extension, extension);
      if (loader != null) {
        return List.of(Trees.of(loader.load(text), Origin.of(source)));
      }
    } catch (IOException | RuntimeException e) {
      throw new Refusal(Origin.of(source), "cannot be read: " + e.getMessage());
    }
    return YamlReader.documents(source, text);
  }

  private static List<Node> json(String source, String text) {
    TokenReader reader = new TokenReader(source, List.of(text.split("\n", -1)));
    List<Node> documents = new ArrayList<>();
    try (JsonParser parser =
        new JsonFactory().enable(JsonParser.Feature.ALLOW_COMMENTS).createParser(text)) {
      while (parser.nextToken() != null) {
        documents.add(reader.read(parser));
      }
      return documents;
    } catch (JsonProcessingException e) {
      // Jackson quotes the token that it did not expect, which may be a password.
      String problem =
          e.getOriginalMessage()
              .replaceAll("token '[^']*'", "token")
              .replaceAll("\\s*\\(start marker.*", "");
      Origin origin = e.getLocation() == null ? Origin.of(source) : reader.origin(e.getLocation());
      if (BlockFinder.isAmong(documents)) {
        documents.add(
            new Node.Unreadable(
                "is not read from here on, as it is not valid JSON: " + problem, origin));
        return documents;
      }
      // A variable without quotes is no JSON until it is substituted, but it is YAML.
      if (origin.text().matches(".*[:,\\[]\\s*\\$\\{.*")) {
        return YamlReader.documents(source, text);
      }
      throw new Refusal(origin, "is not valid JSON: " + problem);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
