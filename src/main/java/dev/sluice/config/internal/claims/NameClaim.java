package dev.sluice.config.internal.claims;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.internal.model.Place;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The files that one option lets an appender write, rename or delete.
 *
 * @param regex for their absolute paths, with forward slashes
 */
public record NameClaim(String regex, Place place) {
  /** The claim of the files in or under a folder whose relative paths match a regex. */
  public static NameClaim under(File folder, String regex, Place place) {
    String path;
    try {
      path = folder.getAbsoluteFile().getCanonicalPath();
    } catch (IOException unresolvable) {
      path = folder.getAbsolutePath();
    }
    path = path.replace(File.separatorChar, '/');
    return new NameClaim(Pattern.quote(path.endsWith("/") ? path : path + "/") + regex, place);
  }

  /** The claim of one file. */
  public static NameClaim of(String path, Place place) {
    File file = new File(path).getAbsoluteFile();
    return under(
        requireNonNullElse(file.getParentFile(), file), Pattern.quote(file.getName()), place);
  }

  /** Whether some file is claimed on both sides. */
  public static boolean meet(List<NameClaim> some, List<NameClaim> others) {
    return some.stream()
        .anyMatch(one -> others.stream().anyMatch(other -> one.commonName(other).isPresent()));
  }

  /** The path of a file that both claim, if there is one. */
  Optional<String> commonName(NameClaim other) {
    boolean ignoreCase = System.getProperty("os.name", "").startsWith("Windows");
    String mine = fixedStart();
    String theirs = other.fixedStart();
    // Most claims differ in their first letters, which spares building the automatons.
    return mine.regionMatches(ignoreCase, 0, theirs, 0, Math.min(mine.length(), theirs.length()))
        ? new NameSet(regex).commonName(new NameSet(other.regex), ignoreCase)
        : Optional.empty();
  }

  private String fixedStart() {
    String joined = regex.replace("\\E\\Q", "");
    return joined.substring(2, joined.indexOf("\\E"));
  }
}
