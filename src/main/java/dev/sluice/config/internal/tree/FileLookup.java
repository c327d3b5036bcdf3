package dev.sluice.config.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.Lookup;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * {@code ${file:path}}: a file's text without its last line break, for secrets that are mounted as
 * files.
 */
final class FileLookup implements Lookup {
  private static final int MAX_BYTES = 1 << 20;

  @Override
  public String prefix() {
    return "file";
  }

  @Override
  public @Nullable String find(String path) throws IOException {
    try (InputStream in = Files.newInputStream(Path.of(path))) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new IOException("the file is larger than 1MiB");
      }
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString()
          .replaceFirst("\\A\uFEFF", "")
          .replaceFirst("\r?\n\\z", "");
    } catch (NoSuchFileException e) {
      return null;
    } catch (AccessDeniedException e) {
      throw new IOException("permission denied", e);
    } catch (CharacterCodingException e) {
      throw new IOException("the file is not UTF-8 text", e);
    }
  }
}
