package dev.sluice.config.internal.tree;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Reads the files of one config, and remembers them for the watch and the next reload. */
public final class FilesRead {
  private final List<FileText> earlier;
  private final List<FileText> files = new ArrayList<>();
  private long size;

  /** {@code earlier} are the files of the running config, if this is a reload. */
  public FilesRead(List<FileText> earlier) {
    this.earlier = earlier;
  }

  /** Returns a file's text. Throws {@link Refusal}. */
  public String read(String name, Callable<InputStream> opener, @Nullable String ifMissing) {
    String text = null;
    try {
      text = ConfigText.read(name, opener, ifMissing);
    } finally {
      files.add(new FileText(name, opener, text));
    }
    size += text.length();
    if (size > ConfigText.MAX_BYTES) {
      throw new Refusal(
          Origin.of(name),
          "with it the files together are larger than 8MiB, the most that a config may be");
    }
    return text;
  }

  /** Refuses a file that has changed, and looks as if it were still being written. */
  public void checkWhole(String name, String text, boolean hasBlock, Problems problems) {
    for (FileText file : earlier) {
      String old = file.text();
      if (!file.name().equals(name) || old == null || old.equals(text)) {
        continue;
      }
      if (!hasBlock) {
        problems.error(
            Origin.of(name),
            "",
            "has no logging block, and may be half written; for the defaults, write \"logging:"
                + " {}\"");
      } else if (old.stripTrailing().startsWith(text)
          && !text.endsWith("\n")
          && !old.stripTrailing().equals(text)) {
        problems.error(
            Origin.of(name),
            "",
            "is the old text cut off, and may be half written; if it is whole, end it with a line"
                + " break");
      }
    }
  }

  /** All that were asked for, whether or not they could be read. */
  public List<FileText> all() {
    return List.copyOf(files);
  }
}
